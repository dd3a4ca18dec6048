# Newest first. Time zones count: the evening of 1 April at -0700 is after 06:00 on 2 April at +0200.
xmlsort -r /rss/channel/item -k ./pubDate,date,desc --write feed.xml
