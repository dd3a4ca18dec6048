# By address, with page-9 before page-10. Of two entries for one address the first is kept.
xmlsort -r url -k loc,natural --unique --write sitemap.xml
