# By address, with page-9 before page-10. The order of a sitemap means nothing to a crawler.
xmlsort -r /urlset/url -k ./loc,natural --write sitemap.xml
