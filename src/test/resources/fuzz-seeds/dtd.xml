<!DOCTYPE l SYSTEM "l.dtd" [<!ENTITY e "a&#38;#60;&f;"><!ENTITY m "<p k='0'/>"><!ENTITY % d "<!ENTITY f 'b'>">%d;
<!ATTLIST p k NMTOKENS " 3 " j CDATA "&e;" xmlns:a NMTOKEN " urn:a ">]>
<l><p k=" 2 ">&e;&uuml;</p>&m;<p><a:q/></p><p k="1"/></l>
