package dev.dunlin.platform.memory;

import jakarta.persistence.Column;
import jakarta.persistence.Embedded;
import jakarta.persistence.Transient;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;

/** The size of an entity's row, which is that of its text. A new column counts by itself. */
public final class RowBytes {
  private static final Map<Class<?>, RowBytes> BY_TYPE = new ConcurrentHashMap<>();

  private final List<Field> texts = new ArrayList<>();
  private final String sql;

  private RowBytes(Class<?> type) {
    StringJoiner terms = new StringJoiner(" + ").setEmptyValue("0");
    for (Field field : type.getDeclaredFields()) {
      boolean isStored =
          (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0
              && !field.isAnnotationPresent(Transient.class);
      if (isStored && field.getType() == String.class) {
        field.setAccessible(true);
        texts.add(field);
        terms.add("coalesce(octet_length(" + column(field) + "), 0)");
      } else if (field.isAnnotationPresent(Embedded.class)) {
        terms.add(new RowBytes(field.getType()).sql);
      }
    }
    sql = terms.toString();
  }

  public static RowBytes of(Class<?> type) {
    return BY_TYPE.computeIfAbsent(type, RowBytes::new);
  }

  /** An expression on the entity's table. PostgreSQL knows a text's length without reading it. */
  public String sql() {
    return sql;
  }

  /** Near enough, for an entity that is loaded: the characters of its own fields. */
  public long in(Object entity) {
    long characters = 0;
    try {
      for (Field field : texts) {
        characters += field.get(entity) instanceof String text ? text.length() : 0;
      }
    } catch (IllegalAccessException impossible) {
      throw new IllegalStateException(impossible);
    }
    return characters;
  }

  private static String column(Field field) {
    Column column = field.getAnnotation(Column.class);
    return column == null || column.name().isEmpty() ? field.getName() : column.name();
  }
}
