package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/**
 * A pattern for paths below a folder, such as {@code res/values-??/strings.xml}. The JDK's matcher
 * is used for each name, but not for whole paths: it wants at least one folder for {@code **}, and
 * cannot tell whether a folder is worth entering.
 */
public final class Glob {
  /** Stands for {@code **}, and is recognised by identity. */
  private static final PathMatcher ANY_FOLDERS = name -> true;

  private static final Set<String> VERSION_CONTROL = Set.of(".git", ".hg", ".svn");

  /** A character that stands for itself, such as {@code a} or {@code [*]}. */
  private static final String PLAIN = "[^*?\\[{},]|\\[[^!\\]]]";

  private static final Pattern WITHOUT_WILDCARDS =
      Pattern.compile("((?:P|})*+)(?:\\{((?:P|,)*+)}((?:P)*+))?".replace("P", PLAIN));

  private final String text;
  private final Path folder;
  private final Place place;
  private final Path root;
  private final List<PathMatcher> steps = new ArrayList<>();
  private final List<List<String>> spellings = new ArrayList<>();

  private Glob(String text, Path folder, Place place) {
    this.text = text;
    this.folder = folder;
    this.place = place;
    if (text.indexOf('\\') >= 0 && text.replaceAll("\\[[^\\]]*]", "").contains("\\")) {
      throw wrong("has a backslash; write / between folders, and [*] for a plain *");
    }
    if (text.startsWith("/") || text.startsWith(":/", 1)) {
      throw wrong("is absolute; write it relative to the folder that holds the rules");
    }
    Path start = folder;
    for (String name : (text.endsWith("/") ? text + "**" : text).split("/", -1)) {
      if (name.equals("..") && steps.isEmpty()) {
        start = start.resolve(name).normalize();
      } else if (!name.isEmpty() && !name.equals(".")) {
        steps.add(step(name));
        spellings.add(spellingsOf(name));
      }
    }
    this.root = start;
  }

  /**
   * Reads one or more globs with commas between them.
   *
   * @param folder what they are relative to, as a real path
   * @param place where they are written
   * @throws UsageException if one is wrong or there is none
   */
  public static List<Glob> parseAll(String list, Path folder, Place place) {
    List<Glob> globs = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i <= list.length(); i++) {
      if (i == list.length() || (list.charAt(i) == ',' && depth == 0)) {
        String text = list.substring(start, i).strip();
        if (!text.isEmpty()) {
          globs.add(new Glob(text, folder, place));
        }
        start = i + 1;
      } else if (list.charAt(i) == '[') {
        // Between brackets a comma, a brace and a further [ stand for themselves.
        int close = list.indexOf(']', i);
        i = close < 0 ? list.length() - 1 : close;
      } else if (list.charAt(i) == '{') {
        depth++;
      } else if (list.charAt(i) == '}' && depth > 0) {
        depth--;
      }
    }
    if (globs.isEmpty()) {
      throw new UsageException("the glob is empty; write one such as **/*.xml");
    }
    return globs;
  }

  public static boolean anyMatches(List<Glob> globs, Path path) {
    for (Glob glob : globs) {
      if (glob.matches(path)) {
        return true;
      }
    }
    return false;
  }

  public static List<String> texts(List<Glob> globs) {
    return globs.stream().map(Glob::text).toList();
  }

  public String text() {
    return text;
  }

  public Place place() {
    return place;
  }

  /** Returns the folder that it is relative to. */
  Path folder() {
    return folder;
  }

  /** Returns for each step all the names that it matches, or none if it has a wildcard. */
  List<List<String>> spellings() {
    return spellings;
  }

  /** Tells whether a folder is one that no search enters. */
  public static boolean isVersionControl(Path folder) {
    return VERSION_CONTROL.contains(String.valueOf(folder.getFileName()));
  }

  /** Returns the folder that holds everything it can match. */
  public Path root() {
    return root;
  }

  public boolean matches(Path file) {
    // Most paths fail by their last name, which is quicker to see.
    Path name = file.getFileName();
    boolean possible = steps.isEmpty() || name == null || steps.get(steps.size() - 1).matches(name);
    return possible && states(file).get(steps.size());
  }

  /** Tells whether it matches the path or a folder that holds it. */
  public boolean covers(Path path) {
    for (Path each = path; each != null && each.startsWith(root); each = each.getParent()) {
      if (matches(each)) {
        return true;
      }
    }
    return false;
  }

  public boolean mayMatchInside(Path folder) {
    int first = states(folder).nextSetBit(0);
    return root.startsWith(folder) || (first >= 0 && first < steps.size());
  }

  /** Tells whether it matches a file or folder on the disk that is wanted. Follows no link. */
  boolean finds(Predicate<Path> wanted) {
    return findsIn(root, wanted);
  }

  private boolean findsIn(Path parent, Predicate<Path> wanted) {
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(parent)) {
      for (Path entry : entries) {
        if ((matches(entry) && wanted.test(entry)) || (mayEnter(entry) && findsIn(entry, wanted))) {
          return true;
        }
      }
      return false;
    } catch (IOException | DirectoryIteratorException reportedIfItsFilesAreIncluded) {
      return false;
    }
  }

  private boolean mayEnter(Path entry) {
    return mayMatchInside(entry)
        && !isVersionControl(entry)
        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS);
  }

  /** Matches the path name by name. Bit n is set if the first n steps can match all of it. */
  private BitSet states(Path path) {
    BitSet states = new BitSet();
    if (!path.startsWith(root)) {
      return states;
    }
    addState(states, 0);
    for (int n = root.getNameCount(); n < path.getNameCount(); n++) {
      BitSet next = new BitSet();
      for (int i = 0; i < steps.size(); i++) {
        if (states.get(i) && steps.get(i).matches(path.getName(n))) {
          addState(next, isAnyFolders(i) ? i : i + 1);
        }
      }
      states = next;
    }
    return states;
  }

  private void addState(BitSet states, int step) {
    states.set(step);
    if (step < steps.size() && isAnyFolders(step)) {
      addState(states, step + 1);
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean isAnyFolders(int step) {
    return steps.get(step) == ANY_FOLDERS;
  }

  private PathMatcher step(String name) {
    if (name.equals("**")) {
      return ANY_FOLDERS;
    }
    if (name.contains("**")) {
      throw wrong("has ** inside a name; it stands for whole folders, as in **/*.xml");
    }
    if (name.equals("..")) {
      throw wrong("has .. after a name; it can stand only at the start");
    }
    try {
      return folder.getFileSystem().getPathMatcher("glob:" + name);
    } catch (PatternSyntaxException e) {
      throw wrong("has a wrong {a,b} or [a-z]; each must be closed, with no / or { inside");
    }
  }

  private static List<String> spellingsOf(String step) {
    Matcher parts = WITHOUT_WILDCARDS.matcher(step);
    List<String> names = new ArrayList<>();
    if (parts.matches()) {
      for (String choice : Objects.toString(parts.group(2), "").split("(?<!\\[),", -1)) {
        String name = parts.group(1) + choice + Objects.toString(parts.group(3), "");
        names.add(name.replaceAll("(?s)\\[(.)]", "$1"));
      }
    }
    return names;
  }

  private UsageException wrong(String why) {
    boolean isMavens =
        text.startsWith(ForeignGlob.REGEX_START) || text.startsWith(ForeignGlob.ANT_START);
    String fault =
        isMavens ? "is in Maven's own syntax; write a plain glob, such as **/*.xml" : why;
    return new UsageException("the glob " + Quoting.shown(text) + " " + fault);
  }

  /** Tells whether it matches a file of this name in some folder. */
  boolean mayMatchName(Path name) {
    int last = steps.size() - 1;
    return last >= 0 && (isAnyFolders(last) || steps.get(last).matches(name));
  }
}
