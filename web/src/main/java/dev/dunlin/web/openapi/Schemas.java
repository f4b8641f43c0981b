package dev.dunlin.web.openapi;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.json.Json;
import dev.dunlin.platform.json.Patch;
import dev.dunlin.report.ReportHeading;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.Size;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.jspecify.annotations.Nullable;

/** The JSON schemas of Java types. Each record becomes a named component. */
final class Schemas {
  /** An answer always has all its fields, a request needs some, and a patch none. */
  enum Use {
    ANSWER,
    REQUEST,
    PATCH
  }

  private final Map<String, Schema> components = new TreeMap<>();
  private final Map<String, Class<?>> described = new HashMap<>();

  Map<String, Schema> components() {
    return components;
  }

  Schema of(Type type, Use use) {
    if (type instanceof ParameterizedType generic) {
      return ofGeneric(generic, use);
    }
    Class<?> plain = (Class<?>) type;
    if (plain.isEnum()) {
      return typed(SchemaType.STRING)
          .enumeration(
              Arrays.stream(plain.getEnumConstants())
                  .<Object>map(constant -> Json.name((Enum<?>) constant))
                  .toList());
    }
    if (plain.isSealed()) {
      return OASFactory.createSchema()
          .oneOf(
              Arrays.stream(plain.getPermittedSubclasses())
                  .map(choice -> of(choice, use))
                  .toList());
    }
    return switch (plain.getSimpleName()) {
      case "String", "ZoneId", "CurrencyCode", "YearMonth" -> typed(SchemaType.STRING);
      case "Instant" -> typed(SchemaType.STRING).format("date-time");
      case "LocalDate" -> typed(SchemaType.STRING).format("date");
      case "long", "Long" -> typed(SchemaType.INTEGER).format("int64");
      case "BigInteger" -> typed(SchemaType.INTEGER);
      case "int", "Integer" -> typed(SchemaType.INTEGER).format("int32");
      case "BigDecimal" -> typed(SchemaType.NUMBER);
      case "boolean", "Boolean" -> typed(SchemaType.BOOLEAN);
      case "ObjectNode" -> typed(SchemaType.OBJECT);
      case "Object" -> OASFactory.createSchema();
      case "byte[]" -> typed(SchemaType.STRING).format("binary");
      default -> reference(plain, use);
    };
  }

  Schema report(Class<?> row) {
    Schema report = typed(SchemaType.OBJECT);
    for (RecordComponent component : ReportHeading.class.getRecordComponents()) {
      addField(report, component, Use.ANSWER);
    }
    return report
        .addProperty("data", typed(SchemaType.ARRAY).items(of(row, Use.ANSWER)))
        .addRequired("data");
  }

  private Schema ofGeneric(ParameterizedType type, Use use) {
    Type[] arguments = type.getActualTypeArguments();
    if (type.getRawType() == Patch.class) {
      return of(arguments[0], Use.PATCH);
    }
    if (type.getRawType() == Map.class) {
      return typed(SchemaType.OBJECT).additionalPropertiesSchema(of(arguments[1], use));
    }
    Schema array =
        typed(SchemaType.ARRAY).items(of(arguments[0], use == Use.PATCH ? Use.REQUEST : use));
    if (type.getRawType() != Page.class) {
      return array;
    }
    return typed(SchemaType.OBJECT)
        .addProperty("object", typed(SchemaType.STRING))
        .addProperty("data", array)
        .addProperty("has_more", typed(SchemaType.BOOLEAN))
        .required(List.of("object", "data", "has_more"));
  }

  private Schema reference(Class<?> record, Use use) {
    String name =
        record.getSimpleName().replaceFirst("View$", "")
            + (use == Use.ANSWER ? "" : use == Use.PATCH ? "Patch" : "Input");
    Class<?> earlier = described.put(name, record);
    if (earlier != null && earlier != record) {
      throw new IllegalStateException(record + " and " + earlier + " are both named " + name);
    }
    if (earlier == null) {
      Schema object = typed(SchemaType.OBJECT);
      components.put(name, object);
      for (RecordComponent component : record.getRecordComponents()) {
        addField(object, component, use);
      }
      if (use != Use.ANSWER) {
        object.additionalPropertiesSchema(OASFactory.createSchema().booleanSchema(false));
      }
    }
    return OASFactory.createSchema().ref("#/components/schemas/" + name);
  }

  private void addField(Schema object, RecordComponent component, Use use) {
    Method accessor = component.getAccessor();
    if (accessor.isAnnotationPresent(JsonUnwrapped.class)) {
      Arrays.stream(component.getType().getRecordComponents())
          .forEach(inner -> addField(object, inner, use));
      return;
    }
    JsonProperty renamed = accessor.getAnnotation(JsonProperty.class);
    String name = renamed == null ? Json.snakeCase(component.getName()) : renamed.value();
    boolean nullable = component.getAnnotatedType().isAnnotationPresent(Nullable.class);
    Schema field = limited(of(component.getGenericType(), use), accessor);
    object.addProperty(name, nullable ? orNull(field) : field);
    if (use == Use.ANSWER
        ? !accessor.isAnnotationPresent(JsonInclude.class)
        : use == Use.REQUEST && !nullable) {
      object.addRequired(name);
    }
  }

  private static Schema limited(Schema field, Method accessor) {
    Optional.ofNullable(accessor.getAnnotation(Min.class))
        .ifPresent(min -> field.minimum(BigDecimal.valueOf(min.value())));
    Optional.ofNullable(accessor.getAnnotation(Max.class))
        .ifPresent(max -> field.maximum(BigDecimal.valueOf(max.value())));
    Size size = accessor.getAnnotation(Size.class);
    if (size == null) {
      return field;
    }
    return accessor.getReturnType() == String.class
        ? field.maxLength(size.max())
        : field.minItems(size.min()).maxItems(size.max());
  }

  private static Schema orNull(Schema field) {
    if (field.getRef() == null && field.getEnumeration() == null && field.getOneOf() == null) {
      // With no type it takes any value, null too.
      return field.getType() == null ? field : field.addType(SchemaType.NULL);
    }
    return OASFactory.createSchema().anyOf(List.of(field, typed(SchemaType.NULL)));
  }

  private static Schema typed(SchemaType type) {
    return OASFactory.createSchema().addType(type);
  }
}
