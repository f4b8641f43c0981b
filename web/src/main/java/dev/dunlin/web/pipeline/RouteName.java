package dev.dunlin.web.pipeline;

import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ResourceInfo;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The template of a resource method's path, such as /v1/customers/{id}. */
final class RouteName {
  private static final Map<Method, String> KNOWN = new ConcurrentHashMap<>();

  private RouteName() {}

  static String of(ResourceInfo resource) {
    return KNOWN.computeIfAbsent(
        resource.getResourceMethod(),
        method ->
            Stream.of(
                    resource.getResourceClass().getAnnotation(Path.class),
                    method.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(path -> "/" + path.value())
                .collect(Collectors.joining())
                .replaceAll("/+", "/"));
  }
}
