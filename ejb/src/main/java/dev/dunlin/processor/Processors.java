package dev.dunlin.processor;

import static java.util.Objects.requireNonNull;

import dev.dunlin.platform.Refusal;
import dev.dunlin.platform.SecretBox;
import dev.dunlin.platform.account.AccountCreated;
import dev.dunlin.platform.db.AccountEntities;
import dev.dunlin.platform.db.Sql;
import dev.dunlin.platform.db.UnitOfWork;
import dev.dunlin.platform.db.Where;
import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Any;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds an account's processors, and the gateway behind each. */
@ApplicationScoped
public class Processors {
  @Inject AccountEntities entities;
  @Inject Sql sql;
  @Inject SecretBox secrets;
  @Inject @Any Instance<Gateway> discovered;

  private Map<ProcessorKind, Gateway> gateways;

  @PostConstruct
  void index() {
    gateways =
        discovered.stream()
            .collect(Collectors.toUnmodifiableMap(Gateway::kind, gateway -> gateway));
  }

  void addSandbox(@Observes AccountCreated created) {
    if (!created.stamp().livemode()) {
      entities.add(new Processor(created.stamp(), ProcessorKind.SANDBOX));
    }
  }

  /** Oldest first. */
  public List<Processor> all() {
    return entities.list(Processor.class, new Where().and("not deleted"));
  }

  /**
   * The processor that a request names. If it names none: the sandbox, or a live account's only
   * one.
   */
  public ProcessorConfig named(@Nullable String id) {
    if (id != null) {
      return config(entities.get(Processor.class, id, "processor_id").id());
    }
    List<Processor> all = all();
    if (all.isEmpty() || (all.size() > 1 && all.get(0).kind() != ProcessorKind.SANDBOX)) {
      throw Refusal.invalid(
          "processor_id",
          "is required: a live account cannot use the sandbox, and this one has "
              + all.size()
              + " processors");
    }
    return config(all.get(0).id());
  }

  public ProcessorConfig config(String processorId) {
    Processor processor = entities.referred(Processor.class, processorId);
    return new ProcessorConfig(
        processor.accountId(),
        processorId,
        processor.livemode(),
        processor.settings(secrets),
        gateway(processor.kind()),
        UnitOfWork.current().context().isRequest());
  }

  /** For the node's own work, whose transaction has no account. */
  public CallLimits limitsOf(String processorId) {
    return sql
        .texts(
            "select sealed_settings from processor where id = ? and sealed_settings is not null",
            processorId)
        .stream()
        .map(settings -> Processor.open(settings, processorId, secrets).limits())
        .findFirst()
        .orElse(CallLimits.DEFAULT);
  }

  Gateway gateway(ProcessorKind kind) {
    return requireNonNull(gateways.get(kind), kind::name);
  }
}
