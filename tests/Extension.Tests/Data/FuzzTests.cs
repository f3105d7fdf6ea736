namespace GofNotebooks.Tests;

/// <summary>Mutations of our own small inputs. Each ends in a result or an <see cref="InputException"/>, within a cap on time and memory.</summary>
public class FuzzTests
{
    private const long MostBytes = 200_000_000;

    private static readonly string[] Pieces =
    [
        "\"",
        ",",
        ";",
        "\t",
        "  ",
        "\n",
        "\n\n",
        "\r",
        "#",
        "|",
        "[",
        "]",
        "{",
        "}",
        ":",
        "(",
        ")",
        "?",
        "=",
        "<",
        "-",
        ".",
        "1e999",
        "NaN",
        "null",
        "Total",
        "0",
        "é",
        "ND",
        "U",
        "99999999999999999999",
    ];

    private static readonly string[] Expressions =
    [
        "normal(0, 1)",
        "mixture(0.9: normal(0, ?), 0.1: t(3))",
        "truncated(exponential(rate=2), 0, 5)",
        "categorical(a=1, b=2)",
        "shifted(weibull)",
        "inflated(poisson(2/3))",
    ];

    [Fact]
    public void A_few_mutations_end_well() => Fuzz(seed: 1, rounds: 3000);

    [Fact]
    [Trait("Category", "Slow")]
    public void Many_mutations_end_well() => Fuzz(seed: 2, rounds: 240_000);

    private static void Fuzz(int seed, int rounds)
    {
        string[] files =
        [
            .. from folder in new[] { "files", "irregular" }
            from path in Directory.GetFiles(Path.Combine(Checkout.Root, "tests/Reference", folder)).Order(StringComparer.Ordinal)
            where
                Path.GetExtension(path) is ".csv" or ".txt" or ".json" or ".jsonl" or ".dat" or ".md"
                && new FileInfo(path).Length < 2000
            select File.ReadAllText(path),
        ];
        var random = new Random(seed);
        string input = "";
        Task work = Task.Run(() =>
        {
            for (int round = 0; round < rounds; round++)
            {
                bool isLaw = round % 4 == 0;
                input = Mutated(random.GetItems(isLaw ? Expressions : files, 1)[0], random);
                ReadOptions options = SomeOptions(random);
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception? thrown = Record.Exception(() => Attempt(input, isLaw, options));
                Assert.True(thrown is null or InputException, $"{thrown}\nfor\n{input}");
                Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MostBytes, input);
            }
        });

        // This catches a hang, and says nothing of speed.
        Assert.True(Task.WaitAny([work], TimeSpan.FromMinutes(15)) == 0, input);
        work.GetAwaiter().GetResult();
    }

    // Each is given now and then.
    private static ReadOptions SomeOptions(Random random)
    {
        T? Seldom<T>(params T[] choices)
            where T : struct => random.Next(8) == 0 ? random.GetItems(choices, 1)[0] : null;
        return new()
        {
            Wanted = random.GetItems(["x", "2", "value", "data.value", "Measurements.Nanoseconds"], random.Next(2)),
            Header = Seldom(true, false),
            Comments = Seldom(true, false),
            Delimiter = Seldom(',', ';', '\t', Delimiters.Spaces, Delimiters.None),
            DecimalMark = Seldom('.', ','),
            Skip = Seldom(1, 3, 100) ?? 0,
            Stacks = Seldom(true) ?? false,
        };
    }

    private static void Attempt(string input, bool isLaw, ReadOptions options)
    {
        if (isLaw)
        {
            Laws.Parse(input);
            return;
        }
        Table table = TableFile.Read(new MemoryStream(Encoding.UTF8.GetBytes(input)), "fuzz", options);
        PeekDocument.Of(table);
    }

    private static string Mutated(string text, Random random)
    {
        for (int changes = random.Next(1, 5); changes > 0; changes--)
        {
            int at = random.Next(text.Length + 1);
            int length = random.Next(Math.Min(text.Length - at, random.Next(2) == 0 ? 3 : 200) + 1);
            text = random.Next(4) switch
            {
                0 => text.Remove(at, length),
                1 => text.Insert(random.Next(text.Length + 1), text.Substring(at, length)),
                2 => text[..at],
                _ => text.Insert(at, Pieces[random.Next(Pieces.Length)]),
            };
        }
        return text;
    }
}
