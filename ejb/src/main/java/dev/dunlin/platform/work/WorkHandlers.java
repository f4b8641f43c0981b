package dev.dunlin.platform.work;

import static java.util.Objects.requireNonNull;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Every feature's handlers, by the name of their kind. */
@ApplicationScoped
public class WorkHandlers {
  @Inject @Any Instance<WorkHandler> discovered;

  private Map<String, WorkHandler> byName;

  @PostConstruct
  void index() {
    byName =
        discovered.stream()
            .collect(
                Collectors.toUnmodifiableMap(handler -> handler.kind().name(), handler -> handler));
  }

  WorkHandler named(String kind) {
    return requireNonNull(byName.get(kind), kind);
  }

  Set<String> names() {
    return byName.keySet();
  }

  List<String> namesOnAccountClock() {
    return names().stream().filter(name -> named(name).kind().followsAccountClock()).toList();
  }
}
