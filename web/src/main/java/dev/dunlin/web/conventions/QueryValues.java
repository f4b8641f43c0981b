package dev.dunlin.web.conventions;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.json.Mismatches;
import dev.dunlin.platform.json.ValueTypes;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.ext.ParamConverter;
import jakarta.ws.rs.ext.ParamConverterProvider;
import jakarta.ws.rs.ext.Provider;
import java.lang.annotation.Annotation;
import java.lang.reflect.Type;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads query values as bodies are read, and names the one that cannot be. */
@Provider
@ApplicationScoped
public class QueryValues implements ParamConverterProvider {
  private record Reader<T>(String name, Class<T> type) implements ParamConverter<T> {
    @Override
    public T fromString(String text) {
      try {
        return type.cast(parse(text));
      } catch (IllegalArgumentException | DateTimeException unreadable) {
        throw Refusal.invalid(name, Mismatches.expectation(type));
      }
    }

    @Override
    public String toString(T value) {
      return String.valueOf(value);
    }

    private Object parse(String text) {
      if (type == Integer.class) {
        return Integer.valueOf(text);
      }
      if (type == Instant.class) {
        // An offset's plus sign arrives as a space unless it was escaped.
        return ValueTypes.time(text.replace(' ', '+'));
      }
      Object[] choices =
          type == Boolean.class ? new Object[] {true, false} : type.getEnumConstants();
      return Arrays.stream(choices)
          .filter(choice -> choice.toString().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(IllegalArgumentException::new);
    }
  }

  @Override
  public <T> @Nullable ParamConverter<T> getConverter(
      Class<T> type, Type generic, Annotation[] annotations) {
    for (Annotation annotation : annotations) {
      if (annotation instanceof QueryParam query && type != String.class) {
        return new Reader<>(query.value(), type);
      }
    }
    return null;
  }
}
