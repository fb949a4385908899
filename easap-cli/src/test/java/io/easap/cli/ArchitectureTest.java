package io.easap.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.easap");

    /** A class comes from a module's target folder, or from its jar. */
    private static final Pattern MODULE = Pattern.compile(".*/easap-([a-z]+)(/target/classes/|-[^/]*\\.jar!).*");

    private static String module(JavaClass type) {
        Matcher path = MODULE.matcher(
                type.getSource().map(source -> source.getUri().toString()).orElse(""));
        return path.matches() ? path.group(1) : "";
    }

    private static DescribedPredicate<JavaClass> in(String modules) {
        List<String> names = List.of(modules.split(" "));
        return describe("are in " + names, type -> names.contains(module(type)));
    }

    @ParameterizedTest
    @CsvSource({
        "api, api",
        "testkit, testkit api",
        "kernel, kernel api",
        "couplings, couplings kernel api",
        "core, core kernel api",
        "tensor, tensor core couplings kernel api",
        "io, io tensor api",
        "examples, examples io tensor core couplings kernel api",
        "cli, cli examples io tensor core couplings kernel api"
    })
    void importsPointDown(String module, String allowed) {
        classes()
                .that(in(module))
                .should()
                .onlyDependOnClassesThat(in(allowed)
                        .or(describe("are not ours", type -> module(type).isEmpty())))
                .check(PRODUCT);
    }

    @Test
    void everyClassIsInOneOfThoseModules() {
        assertThat(PRODUCT.stream().map(ArchitectureTest::module).distinct())
                .containsExactlyInAnyOrder(
                        "api", "testkit", "kernel", "couplings", "core", "tensor", "io", "examples", "cli");
    }

    @Test
    void theContractsNeedNoLibrary() {
        classes()
                .that(in("api"))
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("io.easap.api..", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "ch.qos.logback.., cli",
        "picocli.., cli",
        "jdk.incubator.., kernel",
        "com.google.inject.., core examples cli",
        "io.easap.core.internal.., core"
    })
    void staysWhereItBelongs(String packages, String modules) {
        noClasses()
                .that(DescribedPredicate.not(in(modules)))
                .should()
                .dependOnClassesThat()
                .resideInAPackage(packages)
                .check(PRODUCT);
    }

    @Test
    void noPackageIsSplitOverModules() {
        assertThat(PRODUCT.stream()
                        .collect(Collectors.groupingBy(
                                JavaClass::getPackageName,
                                Collectors.mapping(ArchitectureTest::module, Collectors.toSet()))))
                .allSatisfy((name, modules) -> assertThat(modules).as(name).hasSize(1));
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("io.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void nothingUsesJavaSerialisation() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.Object(In|Out)putStream")
                .check(PRODUCT);
    }
}
