package dev.dunlin.web.console.kit;

import static java.util.Objects.requireNonNullElse;

import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventView;
import dev.dunlin.identity.ConsoleUserService;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.PageRequest;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/** Reads timelines from the event log. */
@ApplicationScoped
public class Timelines {
  private static final int SHOWN = 15;

  @Inject EventQueries events;
  @Inject ConsoleUserService users;

  public Timeline of(String objectId) {
    return of(objectId, List.of());
  }

  /** With the events of a few related objects, at a query each, among the object's own. */
  public Timeline of(String objectId, Collection<String> relatedIds) {
    List<EventView> newest =
        Stream.concat(Stream.of(objectId), relatedIds.stream())
            .distinct()
            .flatMap(
                id ->
                    events
                        .list(
                            new EventQueries.EventFilter(null, null, null, id, null, null, null),
                            new PageRequest(SHOWN + 1, null, null))
                        .data()
                        .stream())
            .sorted(Comparator.comparing(EventView::id).reversed())
            .toList();
    Map<String, String> names =
        users.namesById(newest.stream().map(EventView::actorId).filter(Objects::nonNull).toList());
    return new Timeline(
        newest.stream()
            .limit(SHOWN)
            .map(
                event ->
                    new Timeline.Entry(
                        event.id(),
                        event.createdAt(),
                        Phrases.words(event.type()),
                        tone(event.type()),
                        detail(event, objectId),
                        actor(event, names)))
            .toList(),
        newest.size() > SHOWN ? "events?aggregate_id=" + objectId : null);
  }

  /** Who caused an event, in words. */
  public String actor(EventView event) {
    return actor(event, users.namesById(Stream.ofNullable(event.actorId()).toList()));
  }

  private static String actor(EventView event, Map<String, String> names) {
    return names.getOrDefault(event.actorId(), kindOfActor(event.actorType()));
  }

  public static String kindOfActor(CallContext.ActorType actor) {
    return switch (actor) {
      case SYSTEM -> "Dunlin";
      case API_KEY -> "API key";
      case CUSTOMER -> "Customer";
      case USER -> "Console user";
    };
  }

  public static List<String> changedFields(EventView event) {
    ObjectNode before = requireNonNullElse(event.previousData(), event.data());
    return event.data().propertyNames().stream()
        .filter(name -> !event.data().path(name).equals(before.path(name)))
        .toList();
  }

  /** A document's number as the event has it; other objects go by their ids. */
  private static @Nullable String nameIn(EventView event) {
    return event.data().path("number").stringValue(null);
  }

  private static Tone tone(String type) {
    if (type.endsWith("failed")) {
      return Tone.BAD;
    }
    return type.matches(".*(succeeded|renewed|activated|resumed)")
        ? Tone.GOOD
        : Tone.of(type.substring(type.lastIndexOf('.') + 1));
  }

  private static Object detail(EventView event, String objectId) {
    String changed =
        !event.type().endsWith(".updated")
            ? ""
            : changedFields(event).stream()
                .map(name -> Phrases.words(name.replaceFirst("_(atom|id)$", "")))
                .collect(Collectors.joining(", "));
    return Ui.row(
        event.aggregateId().equals(objectId) ? null : Ui.named(nameIn(event), event.aggregateId()),
        changed.isEmpty() ? null : Ui.quiet(changed));
  }
}
