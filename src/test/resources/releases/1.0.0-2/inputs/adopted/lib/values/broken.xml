<resources>
