<!DOCTYPE l SYSTEM "elsewhere.dtd"><l><p>b</p><p>&e;</p><p>d</p></l>
