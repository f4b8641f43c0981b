package dev.dunlin.platform.account;

import dev.dunlin.platform.db.Origin;
import dev.dunlin.platform.db.UnitOfWork;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import java.time.Instant;

/**
 * The account that the running transaction is for. Billing reads the time here and nowhere else.
 */
@ApplicationScoped
public class CurrentAccount {
  @PersistenceContext EntityManager entities;

  public String id() {
    return UnitOfWork.current().accountId();
  }

  /** Fixed at the first call, so take locks first: time may move on while one is awaited. */
  public Instant now() {
    return UnitOfWork.current().now(() -> account().now());
  }

  public boolean livemode() {
    return account().livemode();
  }

  public AccountSettings settings() {
    return account().settings();
  }

  public Origin origin() {
    return new Origin(id(), livemode(), now());
  }

  Account account() {
    return entities.find(Account.class, id());
  }
}
