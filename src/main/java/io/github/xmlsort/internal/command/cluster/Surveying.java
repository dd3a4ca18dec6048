package io.github.xmlsort.internal.command.cluster;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Cluster.Shared;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.command.merge.InputSurvey;
import io.github.xmlsort.internal.command.merge.InputSurvey.SurveyedInput;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.split.PartReader;
import io.github.xmlsort.internal.split.PartReader.Boundary;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stage that only a merge has. One task for each input runs an {@link InputSurvey}, and skips
 * the splits that hold nothing but records. Then one task compares the envelopes of all inputs, to
 * warn of what the output will lack.
 */
final class Surveying {
  /** Splits in a row that have only so many records, and the place where they end. */
  private record Jump(Boundary from, Boundary to, Place place, long records)
      implements Serializable {}

  private record Input(int file, List<Jump> jumps, Diagnostics soFar) implements Serializable {}

  private record Outcome(
      @Nullable SurveyedInput input,
      List<EntryFile.Stretch> nodes,
      @Nullable XmlSortException failure)
      implements Serializable {}

  private final Cluster cluster;
  private final Shared<Environment> environment;
  private final Shared<List<Text>> texts;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final List<SurveyedInput> inputs = new ArrayList<>();

  Surveying(Cluster cluster, Shared<Environment> environment, Shared<List<Text>> texts) {
    this.cluster = cluster;
    this.environment = environment;
    this.texts = texts;
  }

  /**
   * Throws the first error in the inputs. The others are held against the host, so it goes first.
   */
  List<SurveyedInput> survey(List<Chain> chains, int host) throws IOException {
    List<Input> tasks = new ArrayList<>();
    for (Chain chain : chains) {
      tasks.add(new Input(tasks.size(), jumpsIn(chain), chain.diagnostics().fork()));
    }
    survey(tasks.subList(0, host + 1), null);
    survey(tasks.subList(host + 1, tasks.size()), inputs.get(host));
    return inputs;
  }

  /** Returns the warnings about what the output will lack. */
  Diagnostics compare(int host) throws IOException {
    return cluster.map("comparing", List.of(outcomes), new Compare(environment, host)).get(0);
  }

  private void survey(List<Input> tasks, @Nullable SurveyedInput host) throws IOException {

    for (Outcome outcome : cluster.map("checking", tasks, new Check(environment, texts, host))) {
      if (outcome.failure() != null) {
        throw outcome.failure();
      }
      outcomes.add(outcome);
      inputs.add(requireNonNull(outcome.input()));
    }
  }

  private static List<Jump> jumpsIn(Chain chain) {
    List<Jump> jumps = new ArrayList<>();
    List<Chain.Link> links = chain.links();
    for (int i = 0; i + 1 < links.size(); i++) {
      Boundary from = links.get(i).scan().start();
      long records = 0;
      for (; i + 1 < links.size() && links.get(i).scan().hasOnlyRecords(); i++) {
        records += links.get(i).scan().lists().get(0).records();
      }
      if (records > 0) {
        jumps.add(new Jump(from, links.get(i).scan().start(), links.get(i).place(), records));
      }
    }
    return jumps;
  }

  private static Outcome check(
      Environment environment,
      Text text,
      Input task,
      @Nullable SurveyedInput host,
      SortContext context)
      throws IOException {
    Store store = environment.store();
    Place start = new Place(text.name(), 1, 1);
    try (PartReader reader =
        new PartReader(context, text.in(store), Boundary.START, start, Long.MAX_VALUE)) {
      InputSurvey survey = new InputSurvey(context, task.file(), reader.document(), host);
      SurveyedInput input;
      try {
        for (Jump jump : task.jumps()) {
          reader.readTo(survey.reader(), jump.from());
          reader.jumpTo(text.in(store), jump.to(), jump.place());
          survey.skip(jump.records(), requireNonNull(jump.to().state()).records());
        }
        reader.readTo(survey.reader(), Boundary.END);
        input = survey.finish(text.charset());
      } catch (XmlSortException e) {
        return new Outcome(null, List.of(), environment.placed(e, start));
      }
      return new Outcome(input, List.of(save(survey.nodes(), store)), null);
    }
  }

  private static EntryFile.Stretch save(Entries nodes, Store store) throws IOException {
    try (WorkFile file = store.create("envelope")) {
      EntryFile.Writer writer = new EntryFile.Writer(file);
      long count = 0;
      for (; nodes.next(); count++) {
        writer.add(nodes, true);
      }
      writer.endChunk();
      return new EntryFile.Stretch(file.path(), 0, 0, count);
    }
  }

  private record Check(
      Shared<Environment> environment, Shared<List<Text>> texts, @Nullable SurveyedInput host)
      implements Cluster.Task<Input, Outcome> {
    @Override
    public Outcome run(Input task) throws IOException {
      Environment here = environment.get();
      Text text = texts.get().get(task.file());
      return here.run(text.name(), task.soFar(), context -> check(here, text, task, host, context));
    }
  }

  private record Compare(Shared<Environment> environment, int host)
      implements Cluster.Task<List<Outcome>, Diagnostics> {
    @Override
    public Diagnostics run(List<Outcome> all) throws IOException {
      Environment here = environment.get();
      List<SurveyedInput> inputs = all.stream().map(each -> requireNonNull(each.input())).toList();
      List<EntryFile.Stretch> nodes = all.stream().flatMap(each -> each.nodes().stream()).toList();
      Environment.Work<Diagnostics> comparing =
          context -> {
            try (EntryFile.Reader reader = new EntryFile.Reader(here.store(), nodes)) {
              InputSurvey.reportLoss(context, inputs, host, reader);
            }
            return context.diagnostics();
          };
      return here.run(inputs.get(host).file(), null, comparing);
    }
  }
}
