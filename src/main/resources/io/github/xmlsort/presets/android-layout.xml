<!--
  Android layouts in res/layout*/.

  The order of elements decides where views stand and which covers which, so none moves: the only
  record is the root. The order of attributes means nothing to the resource compiler.

  Attributes follow the default arrangement of Android Studio, so that reformatting a file there
  does not undo the sort:
  1. namespace declarations, that of android first
  2. android:id, android:name, name, style
  3. the others without a prefix
  4. android:layout_*, starting with width and height
  5. the other android attributes
  6. those of app, tools and any other namespace

  Within 4 and 5 Studio goes by name, except that a family keeps a fixed order: width before
  height, and start, left, top, end, right, bottom. The patterns with a letter or two only hold the
  places between those families.
-->
<xmlsort>
  <files include="**/layout/*.xml, **/layout-*/*.xml">
    <!-- A pattern sees only the prefix. If it is not the usual one, the main groups must do. -->
    <rule keys="name(),glob(*)"
        record="/*[@{http://schemas.android.com/apk/res/android}layout_width][not(@android:layout_width)]"
        attribute-order="
        *:id | *:name | name | style | * | *:layout_width | *:layout_height | *:layout_* | *:*"/>
    <rule keys="name(),glob(*)" record="/*" attribute-order="
        xmlns:android | android:id | android:name | name | style | * |
        android:layout_width | android:layout_height | android:layout_row* | android:layout_column* |
        android:layout_alignWithParentIfMissing | android:layout_above | android:layout_below |
        android:layout_alignBaseline | android:layout_alignStart | android:layout_alignLeft |
        android:layout_alignTop | android:layout_alignEnd | android:layout_alignRight |
        android:layout_alignBottom |
        android:layout_alignParentStart | android:layout_alignParentLeft |
        android:layout_alignParentTop | android:layout_alignParentEnd |
        android:layout_alignParentRight | android:layout_alignParentBottom |
        android:layout_centerInParent | android:layout_center* | android:layout_gravity |
        android:layout_margin | android:layout_marginHorizontal | android:layout_marginVertical |
        android:layout_marginStart | android:layout_marginLeft | android:layout_marginTop |
        android:layout_marginEnd | android:layout_marginRight | android:layout_marginBottom |
        android:layout_s* | android:layout_toStartOf | android:layout_toLeftOf |
        android:layout_toEndOf | android:layout_toRightOf | android:layout_* | android:width |
        android:height |
        android:a* | android:b* | android:c* | android:da* | android:de* | android:di* | android:do* |
        android:drawS* |
        android:drawableStart | android:drawableLeft | android:drawableTop | android:drawableEnd |
        android:drawableRight | android:drawableBottom |
        android:dra* | android:dropDownWidth | android:dropDownHeight | android:d* |
        android:e* | android:f* | android:g* | android:h* | android:ic* | android:im* | android:ind* |
        android:inf* | android:ini* | android:inp* |
        android:insetLeft | android:insetTop | android:insetRight | android:insetBottom | android:i* |
        android:j* | android:k* | android:l* | android:mar* | android:maxWidth | android:maxHeight |
        android:ma* | android:me* | android:minWidth | android:minHeight | android:m* |
        android:na* | android:nes* | android:nextC* | android:nextFocusLeft | android:nextFocusRight |
        android:nextFocusUp | android:nextFocusDown | android:n* | android:o* |
        android:padding | android:paddingHorizontal | android:paddingVertical | android:paddingStart |
        android:paddingLeft | android:paddingTop | android:paddingEnd | android:paddingRight |
        android:paddingBottom |
        android:* | *:*"/>
  </files>
</xmlsort>
