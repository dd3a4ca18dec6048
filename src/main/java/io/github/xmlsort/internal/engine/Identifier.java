package io.github.xmlsort.internal.engine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Digests;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.Fingerprint;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.xml.Tape;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;

/**
 * Gives a held record the identity that must be equal too before {@code -u} drops it: the values of
 * its {@code <identify>}, and for a block all its content.
 *
 * <p>A block is a record that holds other records. Of two {@code <types>} with one name, the second
 * may have members that the first lacks. A record whose only key is its name, such as a POM's
 * {@code <dependencies>}, is a block if it has children. So is one that lacks all that its {@code
 * <identify>} asks for, since then only its content can prove it a repeat.
 */
final class Identifier {
  private final List<CompiledRule> rules;
  private final List<CompiledRule> identities;
  private final List<KeyExtractor> extractors = new ArrayList<>();
  private final List<KeyEncoder> encoders = new ArrayList<>();
  private final List<Fingerprint> contents = new ArrayList<>();
  private final Bytes identity = new Bytes();

  Identifier(List<CompiledRule> rules, List<CompiledRule> identities) {
    this.rules = rules;
    this.identities = identities;
    for (CompiledRule each : identities) {
      extractors.add(
          new KeyExtractor(each.order().paths(), true, false, new Diagnostics().coverage(each)));
      encoders.add(each.order().newEncoder());
    }
    rules.forEach(rule -> contents.add(new Fingerprint(rule.rule())));
  }

  /** {@code ranges} has the record's tokens in their new order, from {@code start} on. */
  void identify(
      Entry entry,
      HeldRecord.Inner record,
      Tape tape,
      Bytes ranges,
      int start,
      boolean holdsRecords) {
    CompiledRule rule = rules.get(entry.rule());
    if (!rule.dropsByIdentity()) {
      return;
    }
    identity.clear();
    boolean isBlock = holdsRecords;
    if (record.identity != RecordMatcher.NO_RULE) {
      entry.setDroppable(readValues(record, tape));
      isBlock |= lacksAllButItsName(record.identity);
    }
    Fingerprint content = contents.get(entry.rule());
    if (isBlock || rule.order().hasOnlyOwnName()) {
      for (int at = start; at < ranges.length(); at += TokenRanges.SIZE) {
        content.add(tape, TokenRanges.from(ranges, at), TokenRanges.to(ranges, at));
      }
      if (isBlock || content.hasChildren()) {
        content.writeWithoutSpace(identity);
      }
      content.clear();
    }
    MessageDigest sha = Digests.newSha();
    sha.update(identity.array(), 0, identity.length());
    entry.setIdentity(new String(sha.digest(), ISO_8859_1));
  }

  /** Returns false if a value proves nothing, as one that its type cannot read. */
  private boolean readValues(HeldRecord.Inner record, Tape tape) {
    KeyExtractor extractor = extractors.get(record.identity);
    extractor.setAncestors(record.ancestors);
    extractor.read(tape, record.start, tape.count());
    identity.write(record.identity);
    encoders.get(record.identity).encode(extractor.values(), identity);
    return encoders.get(record.identity).allExact();
  }

  private boolean lacksAllButItsName(int index) {
    KeyOrder order = identities.get(index).order();
    for (int path = 0; path < order.paths().size(); path++) {
      KeyPath.Branch branch =
          order.paths().get(path).branches().get(extractors.get(index).branchTaken(path));
      if (branch.target() != KeyPath.Target.NAME
          && branch.target() != KeyPath.Target.COUNT
          && branch.up() == 0
          && !extractors.get(index).values()[path].isEmpty()) {
        return false;
      }
    }
    return !order.hasOnlyOwnName();
  }
}
