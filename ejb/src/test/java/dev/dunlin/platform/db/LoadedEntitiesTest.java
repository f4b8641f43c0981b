package dev.dunlin.platform.db;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LoadedEntitiesTest {

  private final List<String> calls = new ArrayList<>();
  private final LoadedEntities loaded =
      new LoadedEntities(
          (EntityManager)
              Proxy.newProxyInstance(
                  getClass().getClassLoader(),
                  new Class<?>[] {EntityManager.class},
                  (proxy, method, arguments) -> {
                    calls.add(method.getName() + (arguments == null ? "" : " " + arguments[0]));
                    return null;
                  }));

  @Test
  void whatWasNeededBrieflyIsWrittenAndThenLetGo() {
    loaded.hold("cus", "customer");

    loaded.briefly(
        () -> {
          loaded.hold("cus", "customer");
          loaded.hold("sub", "subscription");
          loaded.add("in", "invoice");
          return 0;
        });

    assertThat(calls)
        .containsExactly("persist invoice", "flush", "detach subscription", "detach invoice");
    assertThat(loaded.get(String.class, "cus")).isEqualTo("customer");
    assertThat(loaded.get(String.class, "sub")).isNull();
  }

  @Test
  void whatIsReadAgainAfterALockCountsAsCurrent() {
    loaded.briefly(
        () -> {
          loaded.hold("sub", "subscription");
          return 0;
        });
    loaded.markLocked("cus");
    loaded.hold("sub", "subscription");

    assertThat(loaded.wasReadBeforeLock("sub", "cus")).isFalse();
  }
}
