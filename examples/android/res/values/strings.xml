<?xml version="1.0" encoding="UTF-8"?>
<resources xmlns:xliff="urn:oasis:names:tc:xliff:document:1.2">
    <!-- Garden list -->
    <string name="water_now">Water now</string>
    <!-- Shown under the title; keep it short. -->
    <plurals name="plant_count">
        <item quantity="one">%d plant</item>
        <item quantity="other">%d plants</item>
    </plurals>
    <string name="app_name" translatable="false">Sprout</string> <!-- a brand -->

    <!-- Settings -->
    <string name="units">Units &amp; sizes</string>
    <string name="reminder">Remind me at <xliff:g id="time">%s</xliff:g></string>
</resources>
