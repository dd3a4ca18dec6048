package io.github.xmlsort.maven;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Node;
import org.xmlunit.builder.Input;
import org.xmlunit.xpath.JAXPXPathEngine;

class DependenciesTest {
  @Test
  void aLibraryUserTakesOnlyTheParserAndTheAnnotations() {
    String inherited =
        "//*[local-name()='dependency']"
            + "[not(*[local-name()='optional']='true')]"
            + "[not(*[local-name()='scope'][.='test' or .='provided'])]"
            + "[not(ancestor::*[local-name()='plugin'])]/*[local-name()='artifactId']";
    assertThat(
            new JAXPXPathEngine().selectNodes(inherited, Input.from(new File("pom.xml")).build()))
        .extracting(Node::getTextContent)
        .containsExactly("woodstox-core", "stax2-api", "jspecify");
  }
}
