package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.report.XmlSortException;
import java.util.List;

/**
 * A job that writes the document again and may add attributes to its records: {@code uniq}, {@code
 * rank} or {@code moving}. It keeps no state, so with {@code -w} one job serves several files in
 * parallel.
 */
public interface EditJob extends Job {
  /** What a figure that is not defined looks like in an attribute. */
  String UNDEFINED = "-";

  List<NewAttribute> newAttributes();

  /** Returns an output that first refuses a document whose encoding lacks part of a new name. */
  default Output checked(Output output) {
    return (document, useThread) -> {
      for (NewAttribute attribute : newAttributes()) {
        for (int c : attribute.name().toCharArray()) { // a name has no surrogates
          if (!document.decoded().canEncode(c)) {
            throw new XmlSortException(
                document.input().place(),
                "the name "
                    + Quoting.shown(attribute.name())
                    + " cannot be written in "
                    + document.decoded().charset().name()
                    + "; choose another with --name");
          }
        }
      }
      return output.open(document, useThread);
    };
  }
}
