<?xml version="1.0"?>
<!-- The job of "-r person -k 'lastname;firstname;age,num,desc'", for the XSLT processors. -->
<xsl:transform version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output encoding="UTF-8"/>
  <xsl:template match="directory">
    <directory>
      <xsl:apply-templates select="person">
        <xsl:sort select="lastname"/>
        <xsl:sort select="firstname"/>
        <xsl:sort select="age" data-type="number" order="descending"/>
      </xsl:apply-templates>
    </directory>
  </xsl:template>
  <xsl:template match="person">
    <xsl:copy-of select="."/>
  </xsl:template>
</xsl:transform>
