/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.path.ledger.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final String ENGINE = "org.circuitpce.impl.engine";
    private static final JavaClasses CLASSES = new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.circuitpce.impl");

    @Test
    void theCoreKnowsNeitherOpenDaylightNorOsgi() {
        noClasses().that().resideInAnyPackage("..impl.pcep..", "..impl.bgpls..", "..impl.ted..", "..impl.path..",
                "..impl.engine..", "..impl.util..", "..store.journal..").and().resideOutsideOfPackage("..extension..")
            .should().dependOnClassesThat().resideInAnyPackage("org.opendaylight..", "org.osgi..",
                "..impl.northbound..", "..pcep.extension..").check(CLASSES);
    }

    @Test
    void thePluginHasFewPartsAndNoneIsCrowded() {
        var plugin = CLASSES.getPackage("org.circuitpce.impl");
        assertThat(plugin.getSubpackages()).hasSizeLessThanOrEqualTo(9);
        assertThat(plugin.getSubpackagesInTree()).allSatisfy(part -> assertThat(part.getClasses())
            .filteredOn(type -> type.isTopLevelClass() && type.getSimpleName().matches("\\w+"))
            .as(part.getName()).hasSizeLessThanOrEqualTo(31));
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.circuitpce.impl.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    /** A class that javac makes for a switch or a lambda counts as the one that it is in. */
    private static String topLevel(JavaClass type) {
        return type.getName().replaceFirst("\\$.*", "");
    }

    @Test
    void eachStageOfTheEngineKnowsOnlyThoseBeforeIt() {
        var stages = List.of("intent", "stored", "spi", "gate", "state", "intake", "record", "judge", "plan", "signal",
            "show", "circuit", "command");
        assertThat(CLASSES.getPackage(ENGINE).getSubpackages()).map(JavaPackage::getRelativeName)
            .containsExactlyInAnyOrderElementsOf(stages);
        for (int i = 0; i < stages.size(); i++) {
            noClasses().that().resideInAPackage(ENGINE + "." + stages.get(i)).should().dependOnClassesThat()
                .resideInAnyPackage(Stream.concat(Stream.of(ENGINE), stages.stream().skip(i + 1)
                    .map(later -> ENGINE + "." + later)).toArray(String[]::new)).check(CLASSES);
        }
    }

    @Test
    void noFieldOfTheEngineIsWrittenFromOutsideItsClass() {
        noClasses().should().setFieldWhere(DescribedPredicate.describe("it is another engine class's", access ->
            access.getTargetOwner().getPackageName().startsWith(ENGINE)
                && !topLevel(access.getTargetOwner()).equals(topLevel(access.getOriginOwner())))).check(CLASSES);
    }

    @ParameterizedTest
    @CsvSource({
        "setPresence, LspTable", "setHeld, HeldPaths", "setTerms, EffectivePolicy", "setLeg, CircuitInstance",
        "setVerdict, Verdicts", "setShare, RecoveryReservations", "setHistory, DecisionLog", "setShown, LspPublisher",
        "setWeight, Quota",
    })
    void eachFactOfAnLspHasOneWriter(String setter, String owner) {
        assertThat(CLASSES.get(Lsp.class).getMethodCallsToSelf()).filteredOn(call -> call.getName().equals(setter))
            .map(call -> call.getOriginOwner().getSimpleName()).containsOnly(owner);
    }

    @Test
    void onlyTheAdmissionBooks() {
        noClasses().that().haveNameNotMatching(".*\\.(BandwidthAdmission|RecoveryReservations)").should()
            .callMethod(Ledger.class, "book", Ledger.Booker.class, Ledger.Booking.class).check(CLASSES);
    }

    @Test
    void onlyTheGatedBuilderMakesMessagesThatCarryPaths() {
        // javac gives a switch over the message types a class of its own, named with a number.
        noClasses().that().haveNameNotMatching(".*\\.signal\\.PathMessages|.*\\$\\d+")
            .should().accessField(MessageType.class, "UPDATE").orShould().accessField(MessageType.class, "REPLY")
            .orShould().accessField(MessageType.class, "INITIATE").check(CLASSES);
    }
}
