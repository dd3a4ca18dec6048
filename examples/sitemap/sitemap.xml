<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>https://example.org/blog/page-10</loc><lastmod>2024-03-02</lastmod></url>
  <url><loc>https://example.org/about</loc><lastmod>2023-11-20</lastmod></url>
  <url><loc>https://example.org/blog/page-9</loc><lastmod>2024-02-11</lastmod></url>
  <url><loc>https://example.org/</loc><lastmod>2024-03-02</lastmod></url>
</urlset>
