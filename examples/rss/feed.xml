<?xml version="1.0" encoding="UTF-8"?>
<rss version="2.0">
  <channel>
    <title>Garden notes</title>
    <link>https://example.org/</link>
    <description>What grows, and when</description>
    <item>
      <title>Seeds ordered</title>
      <pubDate>Fri, 12 Jan 2024 09:00:00 GMT</pubDate>
    </item>
    <item>
      <title>Frost in the morning</title>
      <pubDate>Tue, 02 Apr 2024 06:00:00 +0200</pubDate>
    </item>
    <item>
      <title>Beans are up</title>
      <pubDate>Mon, 01 Apr 2024 23:30:00 -0700</pubDate>
      <description><![CDATA[All <b>twelve</b> of them.]]></description>
    </item>
  </channel>
</rss>
