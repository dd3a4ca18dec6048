<xmlsort>
  <files include="pairs.xml"><rule record="dt" siblings="attach"/></files>
  <files include="headings.xml"><rule record="p" comments="headings"/></files>
  <files include="nested.xml"><rule record="p" skip="g" mixed="keep" attribute-order="id|*"/></files>
  <files include="list.xml"><rule record="p" keys="@k" like="base.xml" unique="true" keep="last"/></files>
  <files include="log.xml" lenient="true"><rule record="ui:e" keys="@at"/></files>
  <files include="presets/Info.plist"><rule preset="plist"/></files>
</xmlsort>
