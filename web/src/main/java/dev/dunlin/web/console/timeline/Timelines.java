package dev.dunlin.web.console.timeline;

import dev.dunlin.event.EventQueries;
import dev.dunlin.event.EventView;
import dev.dunlin.identity.ConsoleUserService;
import dev.dunlin.platform.db.CallContext;
import dev.dunlin.platform.db.Page;
import dev.dunlin.web.console.billing.NamedLinks;
import dev.dunlin.web.console.kit.Phrases;
import dev.dunlin.web.console.kit.Tone;
import dev.dunlin.web.console.kit.Ui;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/** Reads timelines from the event log. */
@ApplicationScoped
public class Timelines {
  private static final int SHOWN = 15;

  @Inject EventQueries events;
  @Inject ConsoleUserService users;
  @Inject EventStories stories;
  @Inject NamedLinks namedLinks;

  public Timeline of(String objectId) {
    return of(objectId, List.of());
  }

  /** With the events of a few related objects among the object's own. */
  public Timeline of(String objectId, Collection<String> relatedIds) {
    // More than are shown, since one that is shown may be the echo of an older one.
    Page<EventView> page =
        events.newestOf(
            Stream.concat(Stream.of(objectId), relatedIds.stream()).distinct().toList(), 2 * SHOWN);
    List<EventView> newest = page.data();
    Map<String, String> names =
        users.namesById(newest.stream().map(EventView::actorId).filter(Objects::nonNull).toList());
    FieldWords words = stories.wordsFor(newest);
    NamedLinks.Named links = namedLinks.of(relatedIds);
    return new Timeline(
        newest.stream()
            .limit(SHOWN)
            .filter(event -> !isEcho(event, newest))
            .map(
                event ->
                    new Timeline.Entry(
                        event.id(),
                        event.createdAt(),
                        title(event.type()),
                        tone(event.type()),
                        detail(event, objectId, words, links),
                        actor(event, names)))
            .toList(),
        newest.size() > SHOWN || page.hasMore() ? "events?aggregate_id=" + objectId : null);
  }

  /** What happened, in words. */
  public static String title(String type) {
    return switch (type) {
      case "product.deleted" -> "Product archived";
      case "price.deleted" -> "Price archived";
      case "payment_intent.payment_failed" -> "Attempt at payment failed";
      case "payment_intent.amount_capturable_updated" -> "Ready to capture";
      case "payment_intent.requires_action" -> "Waiting for the customer's confirmation";
      default -> Phrases.words(type);
    };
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

  /** Some changes are logged twice: under their own name, and as an update. */
  private static boolean isEcho(EventView event, List<EventView> all) {
    return event.type().endsWith(".updated")
        && all.stream()
            .anyMatch(
                other ->
                    !other.type().equals(event.type())
                        && other.data().equals(event.data())
                        && Objects.equals(other.previousData(), event.previousData()));
  }

  private static Tone tone(String type) {
    if (type.endsWith("failed")) {
      return Tone.BAD;
    }
    return type.matches(".*(succeeded|renewed|activated|resumed)")
        ? Tone.GOOD
        : Tone.of(type.substring(type.lastIndexOf('.') + 1));
  }

  /** A related object goes by its name, if it has one. The event's title says what kind it is. */
  private Object detail(
      EventView event, String objectId, FieldWords words, NamedLinks.Named links) {
    String id = event.aggregateId();
    String story = stories.tell(event, words);
    boolean isNamed = !id.equals(objectId) && links.byId().containsKey(id);
    return Ui.row(
        isNamed ? links.link(id) : null, story.isEmpty() ? null : new Ui.Styled("story", story));
  }
}
