package io.github.xmlsort.release;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the API as Java sources without bodies, which people can review and javac can compile. */
final class ApiStubs {
  private static final int KEPT = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.STATIC;

  private ApiStubs() {}

  static void write(Path classes, Path folder) throws IOException {
    Location location = Location.of(classes.toUri());
    for (JavaClass each : new ClassFileImporter().importLocations(List.of(location))) {
      if (each.isTopLevelClass() && isApi(each.reflect())) {
        Path file = folder.resolve(each.getSimpleName() + ".java");
        Files.createDirectories(folder);
        String source = "package " + each.getPackageName() + ";\n\n" + stub(each.reflect());
        Files.writeString(file, source.replace('$', '.').replaceAll("java\\.lang\\.(?=[A-Z])", ""));
      }
    }
  }

  private static boolean isApi(Class<?> type) {
    return isVisible(type.getModifiers()) && !type.getName().contains(".internal.");
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private static String stub(Class<?> type) {
    var body = new StringBuilder();
    if (type.isEnum()) {
      body.append(
              Stream.of(type.getEnumConstants())
                  .map(c -> ((Enum<?>) c).name())
                  .collect(joining(", ")))
          .append(";\n");
    }
    members(type).forEach(member -> body.append(member).append('\n'));
    Stream.of(type.getDeclaredClasses())
        .filter(ApiStubs::isApi)
        .sorted(Comparator.comparing(Class::getName))
        .forEach(nested -> body.append(stub(nested)));
    return heading(type) + " {\n" + body.toString().indent(2) + "}\n";
  }

  private static String heading(Class<?> type) {
    String name = type.getSimpleName() + variables(type.getTypeParameters());
    String implemented =
        names(type.isInterface() ? " extends " : " implements ", type.getGenericInterfaces());
    if (type.isInterface() || type.isEnum()) {
      return (type.isEnum() ? "public enum " : "public interface ") + name + implemented;
    }
    if (type.isRecord()) {
      String components =
          Stream.of(type.getRecordComponents())
              .map(part -> part.getGenericType().getTypeName() + " " + part.getName())
              .collect(joining(", "));
      return "public record " + name + "(" + components + ")" + implemented;
    }
    Class<?> below = type;
    while (!isApi(below.getSuperclass())) {
      below = below.getSuperclass();
    }
    Type parent = below.getGenericSuperclass();
    String extended = parent.equals(Object.class) ? "" : names(" extends ", parent);
    return Modifier.toString(type.getModifiers()) + " class " + name + extended + implemented;
  }

  /**
   * A superclass that is not API is free to change, so what it hands down counts as the class's.
   */
  private static Set<String> members(Class<?> type) {
    var members = new TreeSet<String>();
    Class<?> owner = type;
    do {
      Stream.of(owner.getDeclaredFields())
          .filter(field -> isOffered(field, type) && !field.isEnumConstant())
          .forEach(field -> members.add(field(field)));
      Stream.of(owner.getDeclaredMethods())
          .filter(method -> isOffered(method, type))
          .filter(method -> !(type.isEnum() && method.getName().matches("values|valueOf")))
          .forEach(method -> members.add(method(method)));
      owner = owner.getSuperclass();
    } while (owner != null && !isApi(owner));
    if (!type.isInterface() && !type.isEnum() && !type.isRecord()) {
      List<String> constructors =
          Stream.of(type.getDeclaredConstructors())
              .filter(each -> isOffered(each, type))
              .map(each -> modifiers(each, KEPT) + type.getSimpleName() + parameters(each) + " {}")
              .toList();
      members.addAll(
          constructors.isEmpty()
              ? List.of("private " + type.getSimpleName() + "() {}")
              : constructors);
    }
    return members;
  }

  private static boolean isOffered(Member member, Class<?> type) {
    boolean canBeExtended = !Modifier.isFinal(type.getModifiers());
    return !member.isSynthetic()
        && (canBeExtended
            ? isVisible(member.getModifiers())
            : Modifier.isPublic(member.getModifiers()));
  }

  private static String field(Field field) {
    String type = field.getGenericType().getTypeName();
    return modifiers(field, KEPT | Modifier.FINAL)
        + type
        + " "
        + field.getName()
        + " = ("
        + type
        + ") new Object();";
  }

  private static String method(Method method) {
    return modifiers(method, KEPT | Modifier.FINAL | Modifier.ABSTRACT)
        + (method.isDefault() ? "default " : "")
        + (variables(method.getTypeParameters()) + " ").stripLeading()
        + method.getGenericReturnType().getTypeName()
        + " "
        + method.getName()
        + parameters(method)
        + (Modifier.isAbstract(method.getModifiers()) ? ";" : " { throw null; }");
  }

  private static String modifiers(Member member, int kept) {
    return Modifier.toString(member.getModifiers() & kept) + " ";
  }

  private static String parameters(Executable executable) {
    Type[] types = executable.getGenericParameterTypes();
    String list =
        IntStream.range(0, types.length)
            .mapToObj(i -> types[i].getTypeName() + " p" + i)
            .collect(joining(", "));
    return "("
        + (executable.isVarArgs() ? list.replaceFirst("\\[]( p\\d+)$", "...$1") : list)
        + ")"
        + names(" throws ", executable.getGenericExceptionTypes());
  }

  private static String variables(TypeVariable<?>[] variables) {
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(
                each ->
                    each.getName()
                        + " extends "
                        + Stream.of(each.getBounds())
                            .map(Type::getTypeName)
                            .collect(joining(" & ")))
            .collect(joining(", ", "<", ">"));
  }

  private static String names(String before, Type... types) {
    return types.length == 0
        ? ""
        : Arrays.stream(types).map(Type::getTypeName).collect(joining(", ", before, ""));
  }
}
