package io.github.xmlsort.release;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.maven.PomRule;
import java.io.IOException;
import java.io.StringReader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPath;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;

/** What a POM or a call of Maven can rely on, one fact a line. */
final class MavenSurface {
  private static final XPath XPATH = XPathFactory.newDefaultInstance().newXPath();

  private MavenSurface() {}

  /** Returns the plugin descriptor of this build. */
  static String descriptor() throws IOException {
    try (var in = PomRule.class.getResourceAsStream("/META-INF/maven/plugin.xml")) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  static List<String> of(String descriptor) throws Exception {
    Node plugin =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(descriptor)))
            .getDocumentElement();
    List<String> facts = new ArrayList<>();
    facts.add(text("concat('plugin ', groupId, ':', artifactId, ' prefix=', goalPrefix)", plugin));
    for (Node mojo : nodes("mojos/mojo", plugin)) {
      addGoal(mojo, facts);
    }
    // The descriptor is silent on what a <rule> holds: Maven looks for fields of those names.
    for (Field field : PomRule.class.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        facts.add("rule element " + field.getName());
      }
    }
    return facts;
  }

  private static void addGoal(Node mojo, List<String> facts) throws XPathExpressionException {
    String goal = "goal " + text("goal", mojo);
    facts.add(goal + text("concat(' phase=', phase, ' threadSafe=', threadSafe)", mojo));
    // A new parameter that must be given would break every POM.
    int required = 0;
    for (Node parameter : nodes("parameters/parameter[editable='true']", mojo)) {
      String name = text("name", parameter);
      String property = text("configuration/" + name, mojo);
      String fallback = text("configuration/" + name + "/@default-value", mojo);
      String fact = goal + " parameter " + name;
      facts.add(fact + " type=" + text("type", parameter) + " default=" + fallback);
      if (!property.isEmpty()) {
        facts.add(fact + " property=" + property);
      }
      required += text("required", parameter).equals("true") && fallback.isEmpty() ? 1 : 0;
    }
    facts.add(goal + " requires " + required + " parameters");
  }

  private static String text(String path, Node node) throws XPathExpressionException {
    return XPATH.evaluate(path, node);
  }

  private static XPathNodes nodes(String path, Node node) throws XPathExpressionException {
    return XPATH.evaluateExpression(path, node, XPathNodes.class);
  }
}
