package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.command.cluster.Storage;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Storage} of any file system that Hadoop has. Local files are opened through the JDK.
 */
record HadoopStorage(SerializableConfiguration hadoop) implements Storage {
  private static final Pattern GLOB = Pattern.compile("[*?\\[{]");

  /** Takes a name as a user writes it. Hadoop would see a scheme in {@code 12:30.xml}. */
  static Path pathOf(String name) {
    return name.matches("[A-Za-z][\\w+.-]*:/.*") ? new Path(name) : new Path(null, null, name);
  }

  /** Local files need no checksums beside them, which Hadoop would write. */
  FileSystem fileSystem(Path path) throws IOException {
    FileSystem files = path.getFileSystem(hadoop.value());
    return files instanceof LocalFileSystem local ? local.getRawFileSystem() : files;
  }

  /** Returns the file on this machine, or null if the qualified path is on another file system. */
  static java.nio.file.@Nullable Path local(Path path) {
    URI uri = path.toUri();
    return "file".equals(uri.getScheme()) ? java.nio.file.Path.of(uri.getPath()) : null;
  }

  @Override
  public InputStream open(String file, long offset) throws IOException {
    Path path = new Path(file);
    java.nio.file.Path local = local(path);
    if (local != null) {
      return Channels.newInputStream(FileChannel.open(local).position(offset));
    }
    FSDataInputStream in = fileSystem(path).open(path);
    try {
      in.seek(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  @Override
  public OutputStream create(String file) throws IOException {
    Path path = new Path(file);
    java.nio.file.Path local = local(path);
    // Without its native library, Hadoop would start a chmod process for each local file.
    return local == null ? fileSystem(path).create(path, false) : Files.newOutputStream(local);
  }

  @Override
  public java.nio.file.@Nullable Path localPath(String file) {
    return local(new Path(file));
  }

  @Override
  public Target openTarget(String name, boolean isFolder) throws IOException {
    return HadoopTarget.open(name, isFolder, this);
  }

  @Override
  public boolean isUnchanged(InputFile file) throws IOException {
    Path path = new Path(file.path());
    return file.equals(of(file.name(), fileSystem(path).getFileStatus(path)));
  }

  @Override
  public List<InputFile> findAll(List<String> arguments) throws XmlSortException {
    List<InputFile> files = new ArrayList<>();
    for (String argument : arguments) {
      try {
        files.addAll(find(argument));
      } catch (IOException | IllegalArgumentException e) {
        throw new XmlSortException(
            new Place(argument, 0, 0), "cannot read: " + Storage.reason(e), e);
      }
    }
    return files;
  }

  private List<InputFile> find(String argument) throws IOException {
    Path path = pathOf(argument);
    FileSystem files = fileSystem(path);
    Matcher glob = GLOB.matcher(argument);
    if (!glob.find() || files.exists(path)) {
      FileStatus status = files.getFileStatus(path);
      if (status.isDirectory()) {
        throw new IOException("it is a folder; name its files with a glob, such as 'dump/*.xml'");
      }
      java.nio.file.Path local = local(status.getPath());
      if (local != null && !Files.isRegularFile(local)) {
        throw new IOException("tasks cannot share a pipe or a device; save it to a file first");
      }
      return List.of(of(argument, status));
    }
    int pattern = argument.lastIndexOf('/', glob.start()) + 1;
    String folder = argument.substring(0, pattern);
    List<InputFile> found = new ArrayList<>();
    addMatches(files, folder, pathOf(folder + "."), argument.substring(pattern), found);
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
