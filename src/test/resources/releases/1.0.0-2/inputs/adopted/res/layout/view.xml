<F xmlns:android="http://schemas.android.com/apk/res/android"><T android:text="t" android:layout_height="1" android:layout_width="1" style="s" android:id="i"/><A/></F>
