<?xml version="1.0" encoding="UTF-8"?>
<Button xmlns:android="http://schemas.android.com/apk/res/android"
    android:id="@+id/water"
    android:layout_width="match_parent"
    android:layout_height="wrap_content"
    android:text="@string/water_now" />
