using CorpusPipeline.Terms;

namespace CorpusPipeline.Tables;

/// <summary>Makes the columns of a row group of <c>tokens.parquet</c>.</summary>
internal sealed class TokenLists(int[] termIds, int[] termsOfSpellings)
{
    /// <summary>What a document weighs in the plan of row groups. An empty one has a row too.</summary>
    public static int WeightOf(long length) => (int)length + 1;

    public object[] ColumnsOf(RowGroupSource group)
    {
        var values = new int[group.Rows];
        List<long> ids = [];
        List<int> starts = [0];
        int filled = 0;
        int weight = 0;
        foreach (var document in group.Documents)
        {
            foreach (int token in document.Detail.Tokens.Span)
                values[filled++] = termIds[Token.TermOf(token, termsOfSpellings)];
            ids.Add(group.FirstId + ids.Count);
            starts.Add(filled);
            weight += WeightOf(document.Detail.Tokens.Length);
            if (weight >= group.Rows)
                break;
        }

        return [ids.ToArray(), new NumberLists(values, [.. starts])];
    }
}
