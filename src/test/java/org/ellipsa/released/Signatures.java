package org.ellipsa.released;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;

/** All that a program outside Ellipsa can name, as one line for each type, supertype and member. */
final class Signatures {
  private Signatures() {}

  static SortedSet<String> ofThisBuild() {
    SortedSet<String> lines = new TreeSet<>();
    for (JavaClass found : new ClassFileImporter().importPath("target/classes")) {
      if (!found.getName().contains(".internal.") && isVisible(found.reflect())) {
        Class<?> type = found.reflect();
        of(type).forEach(line -> lines.add(type.getName() + ": " + shortened(line, type)));
      }
    }
    return lines;
  }

  private static List<String> of(Class<?> type) {
    List<String> lines = new ArrayList<>(List.of(type.toGenericString()));
    if (type.getGenericSuperclass() != null && type.getSuperclass() != Object.class) {
      lines.add("extends " + type.getGenericSuperclass().getTypeName());
    }
    for (Type implemented : type.getGenericInterfaces()) {
      lines.add("implements " + implemented.getTypeName());
    }
    for (Field field : type.getDeclaredFields()) {
      if (isVisible(field.getModifiers())) {
        lines.add(field.toGenericString() + constant(field));
      }
    }
    List<Executable> members = new ArrayList<>(List.of(type.getDeclaredMethods()));
    members.addAll(List.of(type.getDeclaredConstructors()));
    for (Executable member : members) {
      if (isVisible(member.getModifiers()) && !member.isSynthetic()) {
        lines.add(member.toGenericString().replace("synchronized ", ""));
      }
    }
    return lines;
  }

  /** The compiler copies a constant into its callers, so its value is part of the promise. */
  private static String constant(Field field) {
    try {
      boolean copied = field.getType().isPrimitive() || field.getType() == String.class;
      return copied && Modifier.isStatic(field.getModifiers()) ? " = " + field.get(null) : "";
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private static String shortened(String line, Class<?> type) {
    return line.replace(type.getName() + ".", "").replaceAll("java\\.lang\\.(?=[A-Z])", "");
  }

  private static boolean isVisible(Class<?> type) {
    return isVisible(type.getModifiers())
        && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
