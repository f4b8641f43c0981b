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
      with recursive head as (
        select leading_lane.* from unnest(?::text[]) kinds (name), lateral (
          select kind, lane, due_at from due_work
          where kind = kinds.name and lane >= ? and lane < ? and parked_at is null
          order by lane, due_at limit 1) leading_lane
        union all
        select following.* from head, lateral (
          select kind, lane, due_at from due_work
          where kind = head.kind and lane > head.lane and lane < ? and parked_at is null
          order by lane, due_at limit 1) following),
      earliest as (select coalesce(min(due_at), 'infinity') as due_at from head),
      moved as (
        update account
        set frozen_time = least(clock_target, earliest.due_at),
            clock_target = case when earliest.due_at <= clock_target then clock_target end
        from earliest
        where id = ? and clock_target is not null and earliest.due_at > frozen_time
        returning frozen_time)
      select kind, lane from head, moved where head.due_at <= moved.frozen_time
      """;

  @Inject Sql sql;
  @Inject WorkHandlers handlers;

  List<String> advancingAccounts() {
    return sql.texts("select id from account where clock_target is not null");
  }

  /** Returns the lanes that the step has made due. */
  List<Lane> step(String accountId) {
    // The lanes of the account's parties sort between its own and this.
    String afterItsLanes = accountId + "0";
    return sql.list(
        STEP,
        row -> new Lane(handlers.named(row.getString(1)).kind(), accountId, row.getString(2)),
        handlers.namesOnAccountClock(),
        accountId,
        afterItsLanes,
        afterItsLanes,
        accountId);
  }
}
