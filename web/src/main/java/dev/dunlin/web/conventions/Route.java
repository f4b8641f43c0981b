package dev.dunlin.web.conventions;

import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Context;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** What a resource method takes and needs, read from its annotations. */
public record Route(
    Map<String, Class<?>> queryParameters,
    Optional<String> queryMap,
    Optional<Type> body,
    boolean isOperatorOnly,
    boolean revealsSecret,
    int successStatus) {
  public static Route of(Method method) {
    Map<String, Class<?>> query = new LinkedHashMap<>();
    Type body = null;
    for (Parameter parameter : method.getParameters()) {
      if (parameter.isAnnotationPresent(BeanParam.class)) {
        Arrays.stream(parameter.getType().getDeclaredFields())
            .forEach(field -> addQuery(query, field, field.getType()));
      } else if (!addQuery(query, parameter, parameter.getType())
          && !parameter.isAnnotationPresent(HeaderParam.class)
          && !parameter.isAnnotationPresent(Context.class)
          && !parameter.isAnnotationPresent(PathParam.class)) {
        body = parameter.getParameterizedType();
      }
    }
    return new Route(
        query,
        Optional.ofNullable(method.getAnnotation(QueryMap.class)).map(QueryMap::value),
        Optional.ofNullable(body),
        method.getDeclaringClass().isAnnotationPresent(OperatorOnly.class),
        method.isAnnotationPresent(RevealsSecret.class),
        method.isAnnotationPresent(Creates.class) ? 201 : 200);
  }

  public boolean takesInQuery(String name) {
    return queryParameters.containsKey(name)
        || queryMap.flatMap(map -> keyIn(map, name)).isPresent();
  }

  /** The key of a parameter that belongs to a {@link QueryMap}. */
  public static Optional<String> keyIn(String map, String name) {
    return name.startsWith(map + "[") && name.endsWith("]")
        ? Optional.of(name.substring(map.length() + 1, name.length() - 1))
        : Optional.empty();
  }

  private static boolean addQuery(
      Map<String, Class<?>> query, AnnotatedElement element, Class<?> type) {
    QueryParam parameter = element.getAnnotation(QueryParam.class);
    if (parameter != null) {
      query.put(parameter.value(), type);
    }
    return parameter != null;
  }
}
