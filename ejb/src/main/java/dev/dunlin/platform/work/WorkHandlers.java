package dev.dunlin.platform.work;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.restore.Hold;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;

/** Every feature's handlers, by the name of their kind. */
@ApplicationScoped
public class WorkHandlers {
  @Inject @Any Instance<WorkHandler> discovered;

  @Inject @Any Instance<Hold.StoppedWork> stoppedByHold;
  @Inject Hold hold;

  private Map<String, WorkHandler> byName;

  @PostConstruct
  void index() {
    byName =
        discovered.stream()
            .collect(
                Collectors.toUnmodifiableMap(handler -> handler.kind().name(), this::unlessHeld));
  }

  /** Its rows stay due, so the first node without the hold finds them. */
  private WorkHandler unlessHeld(WorkHandler handler) {
    if (!hold.isOn()
        || stoppedByHold.stream()
            .noneMatch(stopped -> stopped.kind().equals(handler.kind().name()))) {
      return handler;
    }
    return new WorkHandler() {
      @Override
      public WorkKind kind() {
        return handler.kind();
      }

      @Override
      public int allowance(Lane lane) {
        return 0;
      }

      @Override
      public CompletionStage<?> work(Claim claim) {
        return DONE;
      }
    };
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
