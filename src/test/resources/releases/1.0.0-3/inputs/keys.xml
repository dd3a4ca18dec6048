<l k="z">
  <p id="1" v="1.10" n="com.acme.b" u="_a" s="test"><t>b</t></p>
  <p id="2" v="v1.9+7" n="Settings" u="b"><t>a</t></p>
  <p id="3" v="1.10.0-beta10" n="org.other" u="A" s="provided"><t>c</t></p>
  <p id="4" v="1.10.0-beta2" n="com.acme.a" u="a_" s="api"/>
  <p id="5" v="1.9.Final" n="Zoo" u="aB"><t>a</t></p>
</l>
