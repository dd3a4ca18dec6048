package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.document.ReferenceReader;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.hadoop.fs.Path;

/**
 * The files that the rules and settings name: a DTD, and those that rules are like. They are on the
 * driver's machine, and reach the others through the work folder.
 *
 * @param copies the copy of each, by its name on the driver
 */
record RuleFiles(Map<String, String> copies) implements Serializable {
  /** For tasks that run in the driver's process. */
  static final RuleFiles IN_PLACE = new RuleFiles(Map.of());

  static RuleFiles send(Processor processor, Store store) throws IOException {
    Set<java.nio.file.Path> files = new LinkedHashSet<>(ReferenceReader.filesOf(processor.rules()));
    if (processor.settings().dtd() != null) {
      files.add(processor.settings().dtd());
    }
    Map<String, String> copies = new HashMap<>();
    for (java.nio.file.Path file : files) {
      try (WorkFile copy = store.create("rules")) {
        Files.copy(file, copy);
        copies.put(file.toString(), copy.path());
      } catch (FileSystemException e) {
        Place place = new Place(file.toString(), 0, 0);
        throw new XmlSortException(place, "cannot read: " + Failures.reason(e), e);
      }
    }
    return new RuleFiles(copies);
  }

  /** Returns a processor that reads copies of the files, which it makes in a local folder. */
  Processor fetchFor(Processor given, Store store, java.nio.file.Path folder) throws IOException {
    if (copies.isEmpty()) {
      return given;
    }
    Map<String, java.nio.file.Path> fetched = new HashMap<>();
    java.nio.file.Path own = Files.createTempDirectory(folder, "xmlsort-");
    own.toFile().deleteOnExit();
    for (Map.Entry<String, String> copy : copies.entrySet()) {
      java.nio.file.Path file = own.resolve(new Path(copy.getValue()).getName());
      file.toFile().deleteOnExit();
      try (InputStream in = store.open(copy.getValue(), 0)) {
        Files.copy(in, file);
      }
      fetched.put(copy.getKey(), file);
    }
    List<CompiledRule> rules = new ArrayList<>();
    for (CompiledRule each : given.rules()) {
      java.nio.file.Path like = fetched.get(String.valueOf(each.rule().like()));
      rules.add(like == null ? each : each.withLikeFile(like));
    }
    Settings settings = given.settings();
    java.nio.file.Path dtd = fetched.get(String.valueOf(settings.dtd()));
    return new Processor(rules, settings.withLocalFiles(settings.tempDir(), dtd));
  }

  /** Gives a place in an executor's copy the name that the user knows. */
  Place named(Place place) {
    for (Map.Entry<String, String> copy : copies.entrySet()) {
      if (place.file().endsWith(new Path(copy.getValue()).getName())) {
        return new Place(copy.getKey(), place.line(), place.column());
      }
    }
    return place;
  }
}
