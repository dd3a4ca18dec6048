package io.github.xmlsort.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * The file system {@code bucket:}, which keeps local files as an object store would. It cannot
 * concatenate, never renames over a file, and renames by copying each file and then deleting it.
 */
public final class ObjectStore extends RawLocalFileSystem {
  /** Picks, by the name that a file is to get, a copy that breaks off half way. */
  static volatile Predicate<String> breaksCopy = name -> false;

  /** Picks the files that cannot be read or written this time, by their names. */
  static volatile Predicate<String> fails = name -> false;

  /** Lasts until it has refused to do so once, as HDFS does in an encryption zone. */
  static volatile boolean claimsToConcatenate;

  @Override
  public URI getUri() {
    return URI.create("bucket:///");
  }

  @Override
  public String getScheme() {
    return "bucket";
  }

  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return claimsToConcatenate;
  }

  @Override
  public void concat(Path target, Path[] sources) throws IOException {
    assertThat(claimsToConcatenate).isTrue();
    claimsToConcatenate = false;
    throw new IOException("not in this folder");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    File file = pathToFile(path);
    if (!file.exists()) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(
        file.length(), file.isDirectory(), 1, 1, file.lastModified(), makeQualified(path));
  }

  /** As in MinIO, a listing has other times than a look-up of one file. */
  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    return Stream.of(super.listStatus(path))
        .map(
            each ->
                new FileStatus(
                    each.getLen(),
                    each.isDirectory(),
                    1,
                    1,
                    each.getModificationTime() + 821,
                    each.getPath()))
        .toArray(FileStatus[]::new);
  }

  @Override
  public void setPermission(Path path, FsPermission permission) {}

  @Override
  public FSDataInputStream open(Path path, int bufferSize) throws IOException {
    if (fails.test(path.getName())) {
      throw new IOException("the connection was reset");
    }
    return super.open(path, bufferSize);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      boolean overwrite,
      int bufferSize,
      short replication,
      long blockSize,
      Progressable progress)
      throws IOException {
    FSDataOutputStream out =
        super.create(path, overwrite, bufferSize, replication, blockSize, progress);
    if (fails.test(path.getName())) {
      out.writeBytes("<half");
      out.close();
      throw new IOException("the connection was reset");
    }
    return out;
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    if (exists(to)) {
      return false;
    }
    if (getFileStatus(from).isDirectory()) {
      mkdirs(to);
      for (FileStatus child : listStatus(from)) {
        rename(child.getPath(), new Path(to, child.getPath().getName()));
      }
    } else if (breaksCopy.test(to.getName())) {
      Files.writeString(pathToFile(to).toPath(), "<half");
      throw new IOException("the connection was reset");
    } else {
      Files.copy(pathToFile(from).toPath(), pathToFile(to).toPath());
    }
    return delete(from, true);
  }
}
