package io.plantagent.agent.release;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.*;
import java.util.*;
import java.util.stream.Stream;

/** The public signatures of some types, and of every type of ours that those signatures name. */
final class ApiSignatures {
  private static final String OURS = "io.plantagent.";
  private static final String HIDDEN = "(package-private)";
  private static final Set<String> OF_EVERY_OBJECT = Set.of("equals", "hashCode", "toString");

  private final Set<String> leftOut;
  private final Set<Class<?>> seen = new HashSet<>();
  private final Set<String> lines = new HashSet<>();

  private ApiSignatures(Set<String> leftOut) {
    this.leftOut = leftOut;
  }

  /** {@code leftOut} names methods, as in {@code agent.kind.Answer.timed}. */
  static Set<String> reachedFrom(Collection<Class<?>> roots, Set<String> leftOut) {
    ApiSignatures signatures = new ApiSignatures(leftOut);
    roots.forEach(signatures::visit);
    return signatures.lines;
  }

  private void visit(Class<?> type) {
    if (!isOurs(type) || !isPublic(type) || !seen.add(type)) {
      return;
    }
    Optional.ofNullable(type.getEnclosingClass()).ifPresent(this::visit);
    Stream.of(type.getClasses()).forEach(this::visit);
    addDeclaration(type);
    for (Constructor<?> constructor : type.getConstructors()) {
      add(type, "new" + parameters(constructor));
    }
    for (Field field : type.getFields()) {
      add(
          type,
          field.isEnumConstant()
              ? "constant " + field.getName()
              : "field "
                  + field.getName()
                  + ": "
                  + staticWord(field)
                  + name(field.getGenericType()));
    }
    for (Method method : type.getMethods()) {
      if (isOffered(method)) {
        add(
            type,
            method.getName()
                + parameters(method)
                + ": "
                + staticWord(method)
                + name(method.getGenericReturnType()));
      }
    }
  }

  private void addDeclaration(Class<?> type) {
    add(type, "is " + kind(type) + variables(type));
    if (type.isSealed()) {
      Stream.of(type.getPermittedSubclasses()).forEach(this::visit);
    } else if (type.isInterface()) {
      // One more abstract method would break a user's implementation.
      add(
          type,
          "is implemented with "
              + Stream.of(type.getMethods())
                  .filter(method -> Modifier.isAbstract(method.getModifiers()))
                  .map(Method::getName)
                  .sorted()
                  .toList());
    }
    Stream.concat(
            Stream.ofNullable(type.getGenericSuperclass()), Stream.of(type.getGenericInterfaces()))
        .filter(parent -> !Set.of(Object.class, Record.class, Enum.class).contains(raw(parent)))
        .filter(parent -> isPublic(raw(parent)))
        .forEach(parent -> add(type, "is a subtype of " + name(parent)));
  }

  private boolean isOffered(Method method) {
    Class<?> owner = method.getDeclaringClass();
    return isOurs(owner)
        && !method.isSynthetic()
        && !OF_EVERY_OBJECT.contains(method.getName())
        && !leftOut.contains(shortName(owner) + "." + method.getName());
  }

  /** A signature that names a package-private type is of no use to a caller, so it is not kept. */
  private void add(Class<?> type, String fact) {
    if (!fact.contains(HIDDEN)) {
      lines.add(shortName(type) + " " + fact);
    }
  }

  private String parameters(Executable code) {
    String list = names(code.getGenericParameterTypes(), ", ");
    String thrown = names(code.getGenericExceptionTypes(), ", ");
    return variables(code)
        + "("
        + (code.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list)
        + ")"
        + (thrown.isEmpty() ? "" : " throws " + thrown);
  }

  private String variables(GenericDeclaration declaration) {
    TypeVariable<?>[] variables = declaration.getTypeParameters();
    return variables.length == 0
        ? ""
        : Stream.of(variables)
            .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
            .collect(joining(", ", "<", ">"));
  }

  private String names(Type[] types, String separator) {
    return Stream.of(types).map(this::name).collect(joining(separator));
  }

  /** Also visits each class that the type names. */
  private String name(Type type) {
    if (type instanceof Class<?> plain) {
      if (plain.isArray()) {
        return name(plain.getComponentType()) + "[]";
      }
      visit(plain);
      return isPublic(plain) ? shortName(plain) : HIDDEN;
    }
    if (type instanceof ParameterizedType generic) {
      return name(generic.getRawType()) + "<" + names(generic.getActualTypeArguments(), ", ") + ">";
    }
    if (type instanceof GenericArrayType array) {
      return name(array.getGenericComponentType()) + "[]";
    }
    if (type instanceof WildcardType wildcard) {
      return wildcard.getLowerBounds().length > 0
          ? "? super " + names(wildcard.getLowerBounds(), " & ")
          : "? extends " + names(wildcard.getUpperBounds(), " & ");
    }
    return type.getTypeName();
  }

  private static String kind(Class<?> type) {
    if (type.isEnum()) {
      return "enum";
    }
    if (type.isRecord()) {
      return "record";
    }
    if (type.isInterface()) {
      return "interface";
    }
    return Modifier.isAbstract(type.getModifiers()) ? "abstract class" : "class";
  }

  private static String staticWord(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "static " : "";
  }

  private static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  private static String shortName(Class<?> type) {
    return type.getName().replaceFirst("^(io\\.plantagent|java\\.lang)\\.", "");
  }

  private static boolean isOurs(Class<?> type) {
    return type.getName().startsWith(OURS);
  }

  private static boolean isPublic(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && (type.getEnclosingClass() == null || isPublic(type.getEnclosingClass()));
  }
}
