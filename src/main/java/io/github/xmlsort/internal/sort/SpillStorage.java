package io.github.xmlsort.internal.sort;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.github.xmlsort.internal.io.Threads;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The file that a workspace spills to; an interface so that tests can make it fail. Two threads may
 * use it at once, at different positions.
 */
interface SpillStorage extends Closeable {
  /**
   * Opens a real file in the folder, which only its owner can read and which ends with the process.
   */
  Opener TEMP_FILE = new TempFile.Creator();

  /** Makes the storage when a workspace first needs it. */
  interface Opener {
    SpillStorage open(Path folder) throws IOException;
  }

  void write(long position, byte[] bytes, int offset, int length) throws IOException;

  /** Reads exactly {@code length} bytes, all of which were written before. */
  void read(long position, byte[] into, int offset, int length) throws IOException;

  /** Spill storage in a real file. */
  final class TempFile implements SpillStorage {
    private final FileChannel channel;

    private TempFile(FileChannel channel) {
      this.channel = channel;
    }

    @Override
    public void write(long position, byte[] bytes, int offset, int length) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(bytes, offset, length);
      for (int done = 0; done < length; ) {
        done += channel.write(buffer, position + done);
      }
    }

    @Override
    public void read(long position, byte[] into, int offset, int length) throws IOException {
      ByteBuffer buffer = ByteBuffer.wrap(into, offset, length);
      while (buffer.hasRemaining()) {
        if (channel.read(buffer, position + buffer.position() - offset) < 0) {
          throw new EOFException("it was cut short");
        }
      }
    }

    @Override
    public void close() throws IOException {
      channel.close();
    }

    static final class Creator implements Opener {
      /**
       * On Unix, DELETE_ON_CLOSE unlinks the file as it is opened; on Windows the system deletes it
       * when the process ends. CREATE_NEW follows no link, so the name need not be secret.
       */
      @Override
      public SpillStorage open(Path folder) throws IOException {
        while (true) {
          String name = "xmlsort-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
          try {
            return new TempFile(
                FileChannel.open(
                    folder.resolve(name),
                    Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE),
                    ownerOnly(folder)));
          } catch (FileAlreadyExistsException taken) {
            Threads.checkInterrupt();
          }
        }
      }

      private static FileAttribute<?>[] ownerOnly(Path folder) {
        if (!folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
          return new FileAttribute<?>[0];
        }
        return new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        };
      }
    }
  }
}
