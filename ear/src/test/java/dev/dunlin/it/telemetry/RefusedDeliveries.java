package dev.dunlin.it.telemetry;

import dev.dunlin.it.Database;
import java.util.List;

/**
 * While it is open, a transaction that queues a delivery of the account fails in its last
 * statement.
 */
record RefusedDeliveries(Database database, String accountId) implements AutoCloseable {
  static RefusedDeliveries of(Database database, String accountId) {
    database.alter(
        """
        create function refuse_delivery() returns trigger language plpgsql as $$ begin raise 'planted'; end $$;
        create trigger refuse_delivery after insert on due_work for each row
          when (new.account_id = '%s' and new.kind = 'deliver') execute function refuse_delivery()
        """
            .formatted(accountId));
    return new RefusedDeliveries(database, accountId);
  }

  List<String> parkedKinds() {
    return database.run(
        "select kind from due_work where account_id = ? and parked_at is not null", accountId);
  }

  @Override
  public void close() {
    database.alter("drop function refuse_delivery cascade");
  }
}
