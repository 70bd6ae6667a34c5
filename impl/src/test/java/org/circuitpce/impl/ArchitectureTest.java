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
import java.util.Set;
import java.util.stream.Stream;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.impl.engine.srp.SrpTracker;
import org.circuitpce.impl.engine.state.Backlog;
import org.circuitpce.impl.engine.state.InFlight;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.state.SrpRequest;
import org.circuitpce.impl.path.ledger.Ledger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final String ENGINE = "org.circuitpce.impl.engine";
    private static final JavaClasses CLASSES = new ClassFileImporter()
        .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS).importPackages("org.circuitpce.impl");

    @Test
    void theCoreKnowsNeitherOpenDaylightNorOsgi() {
        noClasses().that().resideInAnyPackage("..impl.pcep..", "..impl.bgpls..", "..impl.ted..", "..impl.path..",
                "..impl.engine..", "..impl.util..", "..store.journal..").and()
            .resideOutsideOfPackage("..extension..").should().dependOnClassesThat()
            .resideInAnyPackage("org.opendaylight..", "org.osgi..",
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
        var stages = List.of("intent", "stored", "spi", "gate", "state", "intake", "record", "judge", "srp", "plan",
            "signal", "show", "transit", "circuit", "command");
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
        "setPresence, LspTable", "setHeld, HeldPaths", "setTerms, EffectivePolicy",
        "setIntent, CircuitInstance PolicyKeeper",
        "setVerdict, Verdicts", "setShare, RecoveryReservations", "setHistory, DecisionLog", "setShown, LspPublisher",
        "setWeight, Quota",
    })
    void eachFactOfAnLspHasOneWriter(String setter, String owner) {
        assertThat(CLASSES.get(Lsp.class).getMethodCallsToSelf()).filteredOn(call -> call.getName().equals(setter))
            .map(call -> call.getOriginOwner().getSimpleName()).containsOnly(owner.split(" "));
    }

    @Test
    void onlyTheAdmissionBooks() {
        noClasses().that().haveNameNotMatching(".*\\.(BandwidthAdmission|RecoveryReservations)").should()
            .callMethod(Ledger.class, "book", Ledger.Booker.class, Ledger.Booking.class).check(CLASSES);
    }

    @Test
    void noStageUpToShowingKnowsOfCircuits() {
        noClasses().that().resideInAnyPackage(Stream.of("gate", "state", "intake", "record", "judge", "srp", "plan",
            "signal", "show", "transit").map(stage -> ENGINE + "." + stage).toArray(String[]::new))
            .should().dependOnClassesThat().haveNameMatching(ENGINE + ".*(\\.circuit\\..*|Circuit\\w*|\\.Leg|EditStep)")
            .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(classes = {SrpRequest.class, InFlight.class})
    void onlyTheTrackerChangesRequests(Class<?> type) {
        assertThat(CLASSES.get(type).getCodeUnitAccessesToSelf())
            .filteredOn(call -> call.getName().startsWith("set") || call.getName().equals("<init>")
            && type == SrpRequest.class)
            .map(call -> topLevel(call.getOriginOwner())).filteredOn(caller -> !caller.equals(type.getName()))
            .containsOnly(SrpTracker.class.getName());
    }

    @Test
    void thereIsOneWayToSendOneToPaceAndOneToPreview() {
        assertThat(callers(SrpTracker.class.getName(), "send")).containsOnly("Sender");
        assertThat(callers(Backlog.class.getName(), "takeSlice")).containsOnly("Reconciler", "Pacer");
        assertThat(callers(ENGINE + ".Wiring", "<init>")).containsOnly("Engine", "WhatIfEngine");
    }

    private static Stream<String> callers(String type, String name) {
        return CLASSES.get(type).getCodeUnitAccessesToSelf().stream().filter(call -> call.getName().equals(name))
            .map(call -> topLevel(call.getOriginOwner()).replaceFirst(".*\\.", ""));
    }

    /** What changes the engine's state returns nothing, or lives in these classes. */
    @Test
    void theJudgeWritesNothing() {
        assertThat(CLASSES.getPackage(ENGINE + ".judge").getClasses().stream()
            .flatMap(type -> type.getCodeUnitAccessesFromSelf().stream())
            .filter(call -> call.getTargetOwner().getPackageName().startsWith(ENGINE)
                && !call.getTargetOwner().getPackageName().endsWith(".judge") && !call.getName().equals("<init>")))
            .isNotEmpty().noneMatch(call -> call.getTarget().getRawReturnType().getName().equals("void")
                || Set.of("WorkQueue", "ImpactIndex", "Backlog").contains(call.getTargetOwner().getSimpleName())
                || Set.of("book", "after").contains(call.getName()));
    }

    @Test
    void onlyTheGatedBuilderMakesMessagesThatCarryPaths() {
        // javac gives a switch over the message types a class of its own, named with a number.
        noClasses().that().haveNameNotMatching(".*\\.signal\\.PathMessages|.*\\$\\d+")
            .should().accessField(MessageType.class, "UPDATE").orShould().accessField(MessageType.class, "REPLY")
            .orShould().accessField(MessageType.class, "INITIATE").check(CLASSES);
    }
}
