global using System.Text;
global using CsCheck;
global using GofNotebooks.Commands;
global using GofNotebooks.Data;
global using GofNotebooks.Views;
global using static GofNotebooks.Tests.Expect;
