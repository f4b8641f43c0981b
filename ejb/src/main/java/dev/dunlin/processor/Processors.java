package dev.dunlin.processor;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.account.AccountCreated;
import dev.dunlin.platform.db.Page;
import dev.dunlin.platform.db.PageRequest;
import dev.dunlin.platform.db.Rows;
import dev.dunlin.platform.db.Where;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** An account's processors, and the gateway behind each. */
@ApplicationScoped
public class Processors {
  @Inject Rows rows;
  @Inject @Any Instance<Gateway> discovered;

  private Map<ProcessorKind, Gateway> gateways;

  @PostConstruct
  void index() {
    gateways =
        discovered.stream()
            .collect(Collectors.toUnmodifiableMap(Gateway::kind, gateway -> gateway));
  }

  void addSandbox(@Observes AccountCreated created) {
    if (!created.origin().livemode()) {
      rows.add(new Processor(created.origin(), ProcessorKind.SANDBOX));
    }
  }

  public Processor.ProcessorView get(String id) {
    return rows.get(Processor.class, id).view();
  }

  public Page<Processor.ProcessorView> list(PageRequest page) {
    return rows.page(Processor.class, new Where(), page).map(Processor::view);
  }

  /** The id of the processor that a request names, or of the sandbox if it names none. */
  public String named(@Nullable String id) {
    if (id != null) {
      return rows.get(Processor.class, id, "processor_id").id();
    }
    return rows.list(Processor.class, new Where().is("kind", ProcessorKind.SANDBOX)).stream()
        .findFirst()
        .orElseThrow(
            () ->
                Refusal.invalid(
                    "processor_id",
                    "is required in a live account, which cannot use the sandbox processor"))
        .id();
  }

  public Gateway gateway(String processorId) {
    return requireNonNull(gateways.get(rows.referred(Processor.class, processorId).kind()));
  }
}
