/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.gson.JsonElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.w3c.dom.Element;

/** A node of a request as the client wrote it, in JSON or XML. */
public sealed interface Given {
    /** A module's name or namespace, or empty. */
    String module();

    String name();

    /** Absent if it is no plain value. */
    Optional<String> text();

    /** Absent if it is a plain value. Each entry of a list is a child. */
    Optional<List<Given>> children();

    /** False where its encoding has a form for lists, and it lacks that. */
    default boolean listed() {
        return true;
    }

    /** The texts of its children of that name. */
    default Stream<String> values(String child) {
        return named(child).flatMap(given -> given.text().stream());
    }

    default Stream<Given> named(String child) {
        return children().stream().flatMap(List::stream).filter(given -> given.name().equals(child));
    }

    /** A member of a JSON object, or an element of its array. */
    record Json(String member, JsonElement value, boolean listed) implements Given {
        public Json(String member, JsonElement value) {
            this(member, value, false);
        }

        @Override
        public String module() {
            return member.substring(0, Math.max(member.indexOf(':'), 0));
        }

        @Override
        public String name() {
            return member.substring(member.indexOf(':') + 1);
        }

        @Override
        public Optional<String> text() {
            return value.isJsonNull() ? Optional.of("")
                : Optional.of(value).filter(JsonElement::isJsonPrimitive).map(JsonElement::getAsString);
        }

        @Override
        public Optional<List<Given>> children() {
            return Optional.of(value).filter(JsonElement::isJsonObject).map(object -> object.getAsJsonObject()
                .entrySet().stream().flatMap(child -> (child.getValue().isJsonArray()
                    ? child.getValue().getAsJsonArray().asList().stream() : Stream.of(child.getValue()))
                    .<Given>map(each -> new Json(child.getKey(), each, child.getValue().isJsonArray()))).toList());
        }
    }

    /** An XML element. */
    record Xml(Element element) implements Given {
        @Override
        public String module() {
            return Objects.toString(element.getNamespaceURI(), "");
        }

        @Override
        public String name() {
            return element.getLocalName();
        }

        @Override
        public Optional<String> text() {
            return elements().isEmpty() ? Optional.of(element.getTextContent().strip()) : Optional.empty();
        }

        @Override
        public Optional<List<Given>> children() {
            return text().filter(text -> !text.isEmpty()).isPresent() ? Optional.empty() : Optional.of(elements());
        }

        private List<Given> elements() {
            var found = new ArrayList<Given>();
            for (var node = element.getFirstChild(); node != null; node = node.getNextSibling()) {
                if (node instanceof Element child) {
                    found.add(new Xml(child));
                }
            }
            return found;
        }
    }
}
