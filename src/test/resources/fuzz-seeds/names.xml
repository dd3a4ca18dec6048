<!DOCTYPE ሰላም [<!ENTITY ț "<&#x1200;/>"><!ATTLIST p 項目１ CDATA "&#233;">]>
<ሰላም xmlns:𐀀="urn:a"><p k="2" 𐀀:preț="1">&ț;</p><p k="1"><?a‿b?></p></ሰላም>
