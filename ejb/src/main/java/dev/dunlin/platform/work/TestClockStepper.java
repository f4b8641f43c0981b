package dev.dunlin.platform.work;

import dev.dunlin.platform.db.Sql;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;

/** Moves a test clock from one due time to the next, never past work that is still to be done. */
@ApplicationScoped
public class TestClockStepper {
  /** One statement, so it cannot see a row removed without the rows that its work scheduled. */
  private static final String STEP =
      """
      with head as (
        select kinds.name, (select min(due_at) from due_work
                            where kind = kinds.name and lane = ? and parked_at is null) as due_at
        from unnest(?::text[]) kinds (name)),
      earliest as (select coalesce(min(due_at), 'infinity') as due_at from head),
      moved as (
        update account
        set frozen_time = least(clock_target, earliest.due_at),
            clock_target = case when earliest.due_at <= clock_target then clock_target end
        from earliest
        where id = ? and clock_target is not null and earliest.due_at > frozen_time
        returning frozen_time)
      select name from head, moved where head.due_at <= moved.frozen_time
      """;

  @Inject Sql sql;
  @Inject WorkHandlers handlers;

  List<String> advancingAccounts() {
    return sql.texts("select id from account where clock_target is not null");
  }

  /** Returns the kinds of work that the step has made due. */
  List<String> step(String accountId) {
    return sql.texts(STEP, accountId, handlers.namesOnAccountClock(), accountId);
  }
}
