<order><line/><id/></order>
