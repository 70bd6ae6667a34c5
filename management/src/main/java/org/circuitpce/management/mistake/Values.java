/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.mistake;

import com.google.common.collect.RangeSet;
import java.util.Optional;
import java.util.stream.Collectors;
import org.opendaylight.yangtools.yang.data.impl.codec.TypeDefinitionAwareCodec;
import org.opendaylight.yangtools.yang.model.api.TypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.BitsTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.BooleanTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.DecimalTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.EnumTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.RangeRestrictedTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.StringTypeDefinition;
import org.opendaylight.yangtools.yang.model.api.type.UnionTypeDefinition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says what a leaf takes, to one who gave it something else. */
final class Values {
    private static final Logger LOG = LoggerFactory.getLogger(Values.class);

    private Values() {
    }

    static Optional<String> objection(TypeDefinition<?> type, String text) {
        return fits(type, text) ? Optional.empty() : Optional.of(Mistake.quoted(text) + " is not "
            + wanted(type, text) + type.getUnits().map(units -> ", in " + units).orElse(""));
    }

    /** A reference has no codec without its context, and passes. */
    private static boolean fits(TypeDefinition<?> type, String text) {
        if (type instanceof UnionTypeDefinition union) {
            return union.getTypes().stream().anyMatch(member -> fits(member, text));
        }
        try {
            Optional.ofNullable(TypeDefinitionAwareCodec.from(type)).ifPresent(codec -> codec.deserialize(text));
            return true;
        } catch (IllegalArgumentException | ArithmeticException e) {
            LOG.trace("No {}", type, e);
            return false;
        }
    }

    private static String wanted(TypeDefinition<?> type, String text) {
        if (type instanceof RangeRestrictedTypeDefinition<?, ?> number) {
            return (type instanceof DecimalTypeDefinition decimal
                ? "a number with at most " + decimal.getFractionDigits() + " decimals" : "a whole number")
                + number.getRangeConstraint().map(range -> " from " + spans(range.getAllowedRanges())).orElse("");
        }
        if (type instanceof EnumTypeDefinition names) {
            return "one of " + names.getValues().stream().map(EnumTypeDefinition.EnumPair::getName)
                .collect(Collectors.joining(", "));
        }
        if (type instanceof BitsTypeDefinition bits) {
            return "some of " + bits.getBits().stream().map(BitsTypeDefinition.Bit::getName)
                .collect(Collectors.joining(", ")) + ", with spaces between";
        }
        if (type instanceof StringTypeDefinition string) {
            var lengths = string.getLengthConstraint().map(length -> length.getAllowedRanges())
                .filter(allowed -> !allowed.contains(text.codePointCount(0, text.length())));
            if (lengths.isPresent()) {
                return "a text of " + spans(lengths.orElseThrow()) + " characters";
            }
            var rule = string.getPatternConstraints().stream().flatMap(pattern -> pattern.getErrorMessage().stream())
                .findFirst();
            if (rule.isPresent()) {
                return "valid. " + rule.orElseThrow();
            }
        }
        return type instanceof BooleanTypeDefinition ? "true or false" : "a valid " + type.getQName().getLocalName();
    }

    private static String spans(RangeSet<?> ranges) {
        return ranges.asRanges().stream().map(range -> range.lowerEndpoint() + " to " + range.upperEndpoint())
            .collect(Collectors.joining(" or "));
    }
}
