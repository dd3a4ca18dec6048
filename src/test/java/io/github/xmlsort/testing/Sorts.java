package io.github.xmlsort.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Sorting and checking of documents that are strings. */
public final class Sorts {
  private Sorts() {}

  public static XmlSorter.Builder builder(List<Rule> rules) {
    var builder = XmlSorter.builder();
    rules.forEach(builder::rule);
    return builder;
  }

  public static String sort(String document, Rule... rules) throws XmlSortException {
    return sort(document, builder(List.of(rules)).build());
  }

  public static String sort(String document, XmlSorter sorter) throws XmlSortException {
    var out = new ByteArrayOutputStream();
    sorter.sort(new ByteArrayInputStream(document.getBytes(UTF_8)), out);
    return out.toString(UTF_8);
  }

  public static Report check(String document, Rule... rules) throws XmlSortException {
    return builder(List.of(rules))
        .build()
        .check(new ByteArrayInputStream(document.getBytes(UTF_8)));
  }
}
