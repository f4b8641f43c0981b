package dev.dunlin.samples;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.dunlin.event.EventType;
import dev.dunlin.platform.json.Json;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import tools.jackson.databind.node.ObjectNode;

class EventCatalogueTest {
  /** When this fails, a view has changed: give {@code events.json} the field's value. */
  @ParameterizedTest
  @EnumSource(EventType.class)
  void aSampleHasNoFieldThatItsViewLacksAndEveryValueThatItNeeds(EventType type) {
    ObjectNode data = EventCatalogue.describe(type).sample().data();

    assertThat(data.propertyNames())
        .containsAll(EventCatalogue.values(type, "now", "was").propertyNames());
    for (RecordComponent field :
        requireNonNull(EventCatalogue.VIEWS.get(EventCatalogue.subject(type)))
            .getRecordComponents()) {
      if (!field.getAnnotatedType().isAnnotationPresent(Nullable.class)) {
        assertThat(data.path(Json.snakeCase(field.getName())).isNull())
            .as(field.getName())
            .isFalse();
      }
    }
  }

  @Test
  void theManualTablesEveryTypeAndSynonym() throws IOException {
    String manual = Files.readString(Path.of("../docs/reference/events.md"));

    assertThat(
            EventCatalogue.list(null, null).data().stream()
                .flatMap(type -> Stream.concat(Stream.of(type.type()), type.synonyms().stream())))
        .filteredOn(name -> !manual.contains("`" + name + "`"))
        .isEmpty();
  }
}
