package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.io.UsageException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.UncheckedIOException;

/**
 * Serializes values to bytes and back. Spark is handed only bytes, because the serializer that an
 * application has chosen may not take these values: Kryo cannot write records.
 */
public final class Wire {
  private Wire() {}

  public static byte[] pack(Object value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
    } catch (NotSerializableException e) {
      throw new UsageException(
          "the factory of the sorter holds a "
              + e.getMessage()
              + ", which cannot go to the executors; make it inside the factory",
          e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // the caller knows what it sent
  public static <T> T unpack(byte[] bytes, int offset) {
    InputStream source = new ByteArrayInputStream(bytes, offset, bytes.length - offset);
    try (ObjectInputStream in = new WithUserClasses(source)) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("the driver and the executors have different jars", e);
    }
  }

  /** A user's factory may be in a jar that only the thread's class loader sees. */
  private static final class WithUserClasses extends ObjectInputStream {
    WithUserClasses(InputStream in) throws IOException {
      super(in);
    }

    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return super.resolveClass(type);
      } catch (ClassNotFoundException e) {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      }
    }
  }
}
