package io.github.xmlsort.internal.spark;

import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;

/**
 * One input as the driver found it.
 *
 * @param name what messages call it
 * @param path is fully qualified
 */
record InputFile(String name, String path, long length, long modified) implements Serializable {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** Returns the files that the arguments name. Those of one glob come in order of name. */
  static List<InputFile> findAll(List<String> arguments, Configuration hadoop) throws IOException {
    List<InputFile> files = new ArrayList<>();
    for (String argument : arguments) {
      try {
        files.addAll(find(argument, hadoop));
      } catch (IOException | IllegalArgumentException e) {
        throw new XmlSortException(new Place(argument, 0, 0), "cannot read: " + Store.reason(e), e);
      }
    }
    return files;
  }

  Place place() {
    return new Place(name, 0, 0);
  }

  /** Its bytes are read more than once, so a change could lose records or double them. */
  void requireUnchanged(Store store) throws IOException {
    Path file = new Path(path);
    if (!equals(of(name, store.fileSystem(file).getFileStatus(file)))) {
      throw changed(name);
    }
  }

  static XmlSortException changed(String name) {
    return new XmlSortException(
        new Place(name, 0, 0), "the file changed while it was sorted; sort it again");
  }

  private static List<InputFile> find(String argument, Configuration hadoop) throws IOException {
    Path path = Store.pathOf(argument);
    FileSystem files = Store.fileSystem(path, hadoop);
    Matcher glob = GLOB.matcher(argument);
    if (!glob.find() || files.exists(path)) {
      FileStatus status = files.getFileStatus(path);
      if (status.isDirectory()) {
        throw new IOException("it is a folder; name its files with a glob, such as 'dump/*.xml'");
      }
      java.nio.file.Path local = Store.local(status.getPath());
      if (local != null && !Files.isRegularFile(local)) {
        throw new IOException("tasks cannot share a pipe or a device; save it to a file first");
      }
      return List.of(of(argument, status));
    }
    int pattern = argument.lastIndexOf('/', glob.start()) + 1;
    String folder = argument.substring(0, pattern);
    List<InputFile> found = new ArrayList<>();
    addMatches(files, folder, Store.pathOf(folder + "."), argument.substring(pattern), found);
    if (found.isEmpty()) {
      throw new IOException("no file matches");
    }
    found.sort(Comparator.comparing(InputFile::name));
    return found;
  }

  /** Hadoop's own search fails in a folder where a name has a colon, as a time of day has. */
  private static void addMatches(
      FileSystem files, String folderName, Path folder, String pattern, List<InputFile> found)
      throws IOException {
    String[] steps = pattern.split("/+", 2);
    GlobFilter filter = new GlobFilter(steps[0]);
    for (FileStatus child : files.listStatus(folder)) {
      String name = child.getPath().getName();
      // As elsewhere in Hadoop, _SUCCESS and the like are no input. Nor is a work folder.
      boolean isHidden = name.matches("[._].*") && name.charAt(0) != steps[0].charAt(0);
      if (isHidden || !filter.accept(child.getPath())) {
        continue;
      }
      if (steps.length == 1 && child.isFile()) {
        // It is looked up as it will be at the end. MinIO lists a time in milliseconds, but gives
        // whole seconds for one file.
        found.add(of(folderName + name, files.getFileStatus(child.getPath())));
      } else if (steps.length > 1 && child.isDirectory() && !steps[1].isEmpty()) {
        addMatches(files, folderName + name + "/", child.getPath(), steps[1], found);
      }
    }
  }

  private static InputFile of(String name, FileStatus status) {
    return new InputFile(
        name, status.getPath().toString(), status.getLen(), status.getModificationTime());
  }
}
